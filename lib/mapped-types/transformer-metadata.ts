import { lineageOf } from '../model/lineage.js';
import { transformerStorage } from '../model/transformer-storage.js';
import { type Class, obtain } from '../rule/kinds.js';
import type { Projection } from './projection.js';

type Table<Entry> = Map<unknown, Map<string | undefined, Entry>>;

/** Carries over `@Type`, `@Transform`, `@Expose` and `@Exclude`. */
export function copyTransformerMetadata(target: Class, { sources, takes }: Projection): void {
  const { _typeMetadatas, _exposeMetadatas, _excludeMetadatas, _transformMetadatas } = transformerStorage();
  const put = <Entry>(table: Table<Entry>, key: string | undefined, entry: Entry): void => {
    const entries = obtain(table, target, () => new Map<string | undefined, Entry>());
    if (!entries.has(key)) entries.set(key, entry);
  };

  for (const source of sources) {
    const nearestFirst = lineageOf(source).reverse();
    for (const table of [_typeMetadatas, _exposeMetadatas, _excludeMetadatas] as Table<object>[]) {
      for (const ancestor of nearestFirst) {
        for (const [key, entry] of table.get(ancestor) ?? []) {
          // class-transformer does not inherit a decorator on the class itself.
          if (key === undefined ? ancestor === source : takes(key)) put(table, key, { ...entry, target });
        }
      }
    }

    // In this order, one list runs as the lists of the class and its parents do.
    const transforms = nearestFirst.flatMap((ancestor) =>
      [...(_transformMetadatas.get(ancestor)?.values() ?? [])].flat(),
    );
    for (const key of new Set(transforms.map(({ propertyName }) => propertyName).filter(takes))) {
      const own = transforms.filter(({ propertyName }) => propertyName === key);
      put(
        _transformMetadatas,
        key,
        own.map((entry) => ({ ...entry, target })),
      );
    }
  }
}
