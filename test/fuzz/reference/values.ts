import type { Fields, Scalar } from '../spec.js';

export const DECIMAL = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;

export const isAbsent = (value: unknown): value is null | undefined => value === undefined || value === null;

export const isFields = (value: unknown): value is Fields => kindOf(value) === 'object';

export const own = (object: Fields, key: string) => (Object.hasOwn(object, key) ? object[key] : undefined);

export function kindOf(value: unknown): string {
  if (typeof value === 'number') return Number.isFinite(value) ? 'number' : 'none';
  if (typeof value !== 'object') return typeof value;
  if (value === null) return 'none';
  if (value instanceof Date) return Number.isNaN(value.getTime()) ? 'none' : 'date';
  return Array.isArray(value)
    ? 'array'
    : value instanceof Set
      ? 'set'
      : value instanceof Map
        ? 'map'
        : 'object';
}

export function entriesOf(value: unknown): [string | number, unknown][] {
  if (Array.isArray(value) || value instanceof Set) return [...[...value].entries()];
  if (value instanceof Map) return [...value];
  return isFields(value) ? Object.entries(value) : [];
}

/** The table of conversions in docs/binding.md. What cannot be converted stays as it is. */
export function convert(type: Scalar, value: unknown, fromText: boolean): unknown {
  if (type === 'bigint' && Number.isSafeInteger(value)) return BigInt(value as number);
  if (typeof value !== 'string') return value;
  if (type === 'bigint') return /^[+-]?\d+$/.test(value) ? BigInt(value) : value;
  if (type === 'date') {
    const date = new Date(/^\d{4}-\d\d-\d\d(T.*Z)?$/.test(value) ? value : NaN);
    return date.toJSON()?.startsWith(value.slice(0, 10)) ? date : value;
  }
  if (!fromText || type === 'string') return value;
  if (type === 'number')
    return DECIMAL.test(value) && Math.abs(Number(value)) <= Number.MAX_SAFE_INTEGER
      ? Number(value) || 0
      : value;
  return ['true', '1', 'on'].includes(value) ? true : ['false', '0', 'off'].includes(value) ? false : value;
}

export function jsonIn(value: unknown): unknown {
  try {
    return typeof value === 'string' && /^\s*[[{]/.test(value) ? JSON.parse(value) : undefined;
  } catch {
    return undefined;
  }
}
