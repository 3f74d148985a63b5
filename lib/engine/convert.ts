import { isDecimalText, readDecimal } from '../formats/decimal.js';
import { dateOf, readIsoMoment } from '../formats/iso-date.js';
import type { ScalarKind } from '../model/shape.js';
import type { Environment } from '../rule/run.js';

/** Gives the value in the declared type, or unchanged, for the type check to refuse. */
export type Converter = (value: unknown, environment: Environment) => unknown;

const BOOLEANS = new Map([
  ['true', true],
  ['1', true],
  ['on', true],
  ['false', false],
  ['0', false],
  ['off', false],
]);

const INTEGER_TEXT = /^[+-]?\d+$/;

function toNumber(value: unknown, { limits }: Environment): unknown {
  if (typeof value !== 'string' || value.length > limits.maxNumberLength || !isDecimalText(value))
    return value;
  const number = Number(value);
  // Past the safe range an integer would be rounded, and a tiny fraction would become 0.
  const isLost =
    number === 0 ? !readDecimal(value, Infinity)?.eq(0) : Math.abs(number) > Number.MAX_SAFE_INTEGER;
  return isLost ? value : number + 0;
}

function toBoolean(value: unknown): unknown {
  return typeof value === 'string' && value.length <= 5
    ? (BOOLEANS.get(value.toLowerCase()) ?? value)
    : value;
}

function toBigInt(value: unknown, { limits }: Environment): unknown {
  const isText =
    typeof value === 'string' && value.length <= limits.maxNumberLength && INTEGER_TEXT.test(value);
  return isText || Number.isSafeInteger(value) ? BigInt(value as string | number) : value;
}

function toDate(value: unknown, { timeZone }: Environment): unknown {
  const moment = typeof value === 'string' ? readIsoMoment(value, timeZone) : undefined;
  return moment === undefined ? value : dateOf(moment);
}

/** JSON has no dates and no bigints, so those two are converted from any source. */
export function converterFor(kind: ScalarKind, fromText: boolean): Converter | undefined {
  if (kind === 'date') return toDate;
  if (kind === 'bigint') return toBigInt;
  if (!fromText || kind === 'string') return undefined;
  return kind === 'number' ? toNumber : toBoolean;
}

/** A form can carry nested data only as JSON text. Gives `undefined` for any other value. */
export function parseJsonText(value: unknown): unknown {
  if (typeof value !== 'string' || !/^\s*[[{]/.test(value)) return undefined;
  try {
    return JSON.parse(value);
  } catch {
    return undefined;
  }
}
