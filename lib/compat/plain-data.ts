import { isRecord } from '../rule/kinds.js';

/**
 * Whether a value is what a JSON or query parser makes, with no key that Nest's pipe would strip first.
 * Only such input takes the quick path.
 */
export function isPlainData(value: unknown, depth: number): boolean {
  if (typeof value !== 'object' || value === null) return typeof value !== 'function' && value !== undefined;
  if (depth === 0) return false;
  if (Array.isArray(value)) {
    for (const item of value) if (!isPlainData(item, depth - 1)) return false;
    return true;
  }
  if (!isRecord(value)) return false;
  for (const key in value) {
    if (key === '__proto__' || key === 'constructor' || key === 'prototype') return false;
    if (!isPlainData(value[key], depth - 1)) return false;
  }
  return true;
}

/** Looks no further than `depth` levels, so that it cannot overflow the stack itself. */
export function isDeeperThan(value: unknown, depth: number, seen = new Set<object>()): boolean {
  if (typeof value !== 'object' || value === null || ArrayBuffer.isView(value) || seen.has(value))
    return false;
  seen.add(value);
  return depth === 0 || Object.values(value).some((item) => isDeeperThan(item, depth - 1, seen));
}
