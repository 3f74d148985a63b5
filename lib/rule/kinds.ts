/** A class, whatever its constructor takes. */
export type Class<Instance = unknown> = abstract new (...args: never[]) => Instance;

export type MaybePromise<T> = T | Promise<T>;

export type Fields = Record<string, unknown>;

/** The kinds of value that a rule's table of tests tells apart. */
export interface ValueKinds {
  string: string;
  number: number;
  bigint: bigint;
  boolean: boolean;
  date: Date;
  array: readonly unknown[];
  set: ReadonlySet<unknown>;
  map: ReadonlyMap<unknown, unknown>;
  object: object;
}

export type Kind = keyof ValueKinds;

export function isDate(value: unknown): value is Date {
  return value instanceof Date && !Number.isNaN(value.getTime());
}

/** An object with named fields: not an array, a collection, a date or binary data. */
export function isFields(value: unknown): value is Fields {
  if (typeof value !== 'object' || value === null) return false;
  if (value.constructor === Object) return true;
  return !(
    Array.isArray(value) ||
    value instanceof Date ||
    value instanceof Set ||
    value instanceof Map ||
    ArrayBuffer.isView(value)
  );
}

/** A plain object, of any realm, or one without a prototype; not an instance of a class. */
export function isRecord(value: object): value is Fields {
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype === Object.prototype || prototype === null || Object.getPrototypeOf(prototype) === null;
}

export function isAbsent(value: unknown): value is null | undefined {
  return value === undefined || value === null;
}

export function isJsonScalar(value: unknown): boolean {
  return value === null || typeof value === 'string' || typeof value === 'boolean' || Number.isFinite(value);
}

export function isThenable(value: unknown): value is PromiseLike<unknown> {
  return typeof (value as PromiseLike<unknown> | undefined)?.then === 'function';
}

/** The number of items in an array, `Set`, `Map` or record. */
export function countItems(collection: object): number {
  if (Array.isArray(collection)) return collection.length;
  return collection instanceof Set || collection instanceof Map
    ? collection.size
    : Object.keys(collection).length;
}

/** Applies `next` at once to a plain value, and later to a promised one. */
export function whenReady<T, U>(
  value: MaybePromise<T>,
  next: (value: T) => MaybePromise<U>,
): MaybePromise<U> {
  return value instanceof Promise ? value.then(next) : next(value);
}

/** The entry for `key`, made on first use. */
export function obtain<Key, Value>(
  map: { get(key: Key): Value | undefined; set(key: Key, value: Value): unknown },
  key: Key,
  make: () => NoInfer<Value>,
): Value {
  let value = map.get(key);
  if (value === undefined) map.set(key, (value = make()));
  return value;
}
