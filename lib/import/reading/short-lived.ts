/**
 * A copy, for an object that lives as long as its batch. Once V8 has seen all objects of a literal survive a collection,
 * it puts the later ones straight into the old heap, where dead rows pile up. It keeps no such count of copies.
 */
export function shortLived<T extends object>(literal: T): T {
  return { ...literal };
}
