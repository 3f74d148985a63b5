/**
 * Nest's `PartialType`, `PickType` and the like know nothing of our rules, but they copy each property's list of
 * `@Transform` entries with `list.map(entry => ({ ...entry, target }))`. So a watched property has such a list,
 * empty unless the user fills it, whose own `map` reports the new class. class-transformer never calls that method,
 * and finds nothing in the list to run.
 */
// @ts-expect-error It has no types at this path, which is the one that Nest's helpers read.
import { defaultMetadataStorage } from 'class-transformer/cjs/storage.js';
import { type Class, obtain } from './kinds.js';

/** A property's key, or `undefined` for the class as a whole. */
export type WatchedKey = string | undefined;

export type OnCopy = (target: Class, source: Class, key: WatchedKey) => void;

type Lists = Map<WatchedKey, unknown[]>;
type Copy = (entry: unknown, index: number, list: unknown[]) => { target?: unknown } | undefined;

const table = (defaultMetadataStorage as { _transformMetadatas: Map<unknown, Lists> })._transformMetadatas;
const watched = new WeakMap<object, Map<WatchedKey, OnCopy>>();
let survivesMerges = false;

/** Calls `onCopy` whenever one of Nest's helpers takes this key of `source` into a new class. */
export function watchCopies(source: Class, key: WatchedKey, onCopy: OnCopy): void {
  obtain(watched, source, () => new Map<WatchedKey, OnCopy>()).set(key, onCopy);
  const lists = obtain(table, source, (): Lists => new Map());
  const list = obtain(lists, key, () => []);
  if (Object.hasOwn(list, 'map')) return;
  const map = (copy: Copy): unknown[] => {
    const target = copy({ target: source, propertyName: key, options: {} }, 0, list)?.target;
    if (typeof target === 'function' && target !== source) {
      surviveMerges();
      onCopy(target as Class, source, key);
    }
    return Array.prototype.map.call(list, copy);
  };
  Object.defineProperty(list, 'map', { value: map });
}

/** A helper ends by storing new lists for its class. They need watching too, or a helper around it would go unseen. */
function surviveMerges(): void {
  if (survivesMerges) return;
  survivesMerges = true;
  const store = table.set.bind(table);
  const set = (type: Class, lists: Lists): unknown => {
    store(type, lists);
    watched.get(type)?.forEach((onCopy, key) => watchCopies(type, key, onCopy));
    return table;
  };
  Object.defineProperty(table, 'set', { value: set, configurable: true, writable: true });
}
