import { classModelOf } from '../model/class-model.js';
import { lineageOf } from '../model/lineage.js';
import type { Class, Fields } from '../rule/kinds.js';
import { type Lines, quote, type Source } from '../rule/source.js';

type Constructor = new () => Fields;

/**
 * The lines that make `out`, a fresh instance with its defaults but with no key for a field that is `undefined`.
 * ES2022 class fields define such keys, and deleting them is slow, so the instance is built beside the constructor
 * where that makes no difference.
 */
export function emitInstance(source: Source, type: Class, withoutDefaultsFor: readonly string[]): Lines {
  const fields = classModelOf(type).defaults();
  const keys = Object.keys(fields);
  const kept = keys.filter((key) => fields[key] !== undefined && !withoutDefaultsFor.includes(key));
  const dropped = keys.filter((key) => !kept.includes(key));
  const construct = `new ${source.ref(type)}()`;

  if (dropped.length === 0 || dependsOnIdentity(type, fields)) {
    return [`const out = ${construct};`, dropped.map((key) => `delete out[${quote(key)}];`)];
  }
  return [
    `const out = new ${source.ref(blankConstructor(type))}();`,
    kept.length > 0 && `const defaults = ${construct};`,
    kept.map((key) => `out[${quote(key)}] = defaults[${quote(key)}];`),
  ];
}

/** Private fields, bound functions and hidden properties exist only on the object that the constructor made. */
function dependsOnIdentity(type: Class, fields: Fields): boolean {
  return (
    Reflect.ownKeys(fields).length !== Object.keys(fields).length ||
    Object.values(fields).some((value) => typeof value === 'function') ||
    lineageOf(type).some((ancestor) => /\.#|\bWeak(?:Map|Set)\b|\.(?:set|add)\(this\b/.test(String(ancestor)))
  );
}

const blankConstructors = new WeakMap<Class, Constructor>();

/** One for each class, so that all its instances share their hidden classes. */
function blankConstructor(type: Class): Constructor {
  let blank = blankConstructors.get(type);
  if (blank === undefined) {
    blank = new Function() as Constructor;
    blank.prototype = type.prototype as object;
    blankConstructors.set(type, blank);
  }
  return blank;
}
