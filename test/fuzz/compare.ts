import type { Result, ValidateOptions, Violation } from 'nestjs-rules/core';
import type { Expected } from './reference/interpret.js';
import { entriesOf, kindOf } from './reference/values.js';
import type { World } from './spec.js';

/** Spells out a value with its classes. Objects are numbered in `seen`, so cycles and sharing show too. */
export function spell(value: unknown, types: readonly object[], seen = new Map<unknown, number>()): string {
  if (typeof value !== 'object' || value === null)
    return `${typeof value} ${Object.is(value, -0) ? '-0' : JSON.stringify(String(value))}`;
  if (value instanceof Date) return `date ${value.getTime()}`;
  if (seen.has(value)) return `#${seen.get(value)}`;
  seen.set(value, seen.size);
  const prototype: unknown = Object.getPrototypeOf(value);
  const type = [Object, Array, Set, Map, ...types].findIndex(
    (each) => (each as ObjectConstructor).prototype === prototype,
  );
  const entries = entriesOf(value);
  // The order of an instance's keys is no promise.
  if (type > 3) entries.sort(([first], [second]) => (first < second ? -1 : 1));
  return `${kindOf(value)}${type}(${entries.map(([key, item]) => `${JSON.stringify(key)}: ${spell(item, types, seen)}`).join(', ')})`;
}

/** Whether the engine reports these violations, as far as its limits let it. */
export function reportsAsExpected(
  result: Result<unknown>,
  expected: Expected,
  { limits }: World,
  { report }: ValidateOptions,
): boolean {
  const all = expected.violations;
  if (result.ok) return all.length === 0;
  const most = report === 'first' ? 1 : limits.maxViolations;
  const isTruncated = report !== 'first' && all.length > most;
  if (result.violations.length !== Math.min(all.length, most) || (result.truncated ?? false) !== isTruncated)
    return false;
  // Once there is enough to report, open questions are dropped, so any part of the list may be left.
  const maySkip = expected.asksValidators && all.length > most;
  let next = 0;
  return result.violations.every((violation) => {
    while (maySkip && next < all.length && !isSame(violation, all[next])) next++;
    return next < all.length && isSame(violation, all[next++]);
  });
}

function isSame(
  actual: Violation,
  { path, code, message = actual.message }: Expected['violations'][number],
): boolean {
  return actual.path === path && actual.code === code && actual.message === message;
}
