import type { Class } from '../rule/kinds.js';

/** The class and its parents, oldest first. */
export function lineageOf(type: unknown): Class[] {
  if (typeof type !== 'function' || type === Function.prototype) return [];
  return [...lineageOf(Object.getPrototypeOf(type)), type as Class];
}
