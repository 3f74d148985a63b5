import { shorten } from '../formats/text.js';
import { isDate } from '../rule/kinds.js';
import type { Params, Violation } from '../rule/violation.js';

const MAX_TEXT_LENGTH = 200;
const MAX_MESSAGE_LENGTH = 1000;
const MAX_ITEMS = 100;
const MAX_DEPTH = 4;

/** What an upload's violations add. */
interface InFile {
  row?: number;
  column?: string;
  cell?: string;
}

/** A violation as clients get it: plain JSON of bounded size. */
export function toAnswerEntry(violation: Violation, exposeValues: boolean): Violation {
  const { path, code, message, params, payload, row, column, cell } = violation as Violation & InFile;
  // An object may hold sensitive properties, so only plain values and lists of them are shown.
  const isObjectAsText =
    typeof violation.value === 'string' && /^\s*[[{]/.test(violation.value) && 'expected' in params;
  const value = exposeValues && !isObjectAsText ? toJson(violation.value, 1, false) : undefined;
  return {
    path: shorten(path, MAX_MESSAGE_LENGTH),
    code,
    message: shorten(message, MAX_MESSAGE_LENGTH),
    params: toJson(params, MAX_DEPTH, true) as Params,
    ...(violation.in !== undefined && { in: violation.in }),
    ...(row !== undefined && { row, column, cell }),
    ...(payload !== undefined && { payload: toJson(payload, MAX_DEPTH, true) }),
    ...(value !== undefined && { value }),
  };
}

function toJson(value: unknown, depth: number, withObjects: boolean): unknown {
  if (typeof value === 'string' || typeof value === 'bigint' || value instanceof RegExp) {
    return shorten(String(value), MAX_TEXT_LENGTH);
  }
  if (typeof value === 'function' || typeof value === 'symbol') return undefined;
  if (typeof value !== 'object' || value === null) return value;
  if (isDate(value)) return value.toISOString();
  if (depth === 0) return undefined;
  if (Array.isArray(value) || value instanceof Set) {
    const items: unknown[] = Array.isArray(value) ? value : [...value];
    return items.slice(0, MAX_ITEMS).map((item) => toJson(item, depth - 1, withObjects));
  }
  if (!withObjects) return undefined;
  const entries = Object.entries(value).slice(0, MAX_ITEMS);
  return Object.fromEntries(entries.map(([key, item]) => [key, toJson(item, depth - 1, true)]));
}
