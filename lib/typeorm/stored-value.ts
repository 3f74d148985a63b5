import { isIP } from 'node:net';
import type { Driver } from 'typeorm';
import { type Decimal, fractionDigits, integerDigits, readDecimal } from '../formats/decimal.js';
import { readIsoMoment } from '../formats/iso-date.js';
import { countCodePoints } from '../formats/text.js';
import { isAbsent, isDate } from '../rule/kinds.js';
import type { ColumnKind, ColumnType } from './column-type.js';
import type { ColumnMetadata } from './metadata.js';

/** A value as it is bound. Numbers are text, which no driver rounds or writes into the statement. */
export type Stored = string | Date | Buffer;

/** A column, as its entity declares it and as the database has it. */
export interface Column {
  readonly declared: ColumnMetadata;
  readonly type: ColumnType;
  /** Its name, quoted. */
  readonly sql: string;
}

type Reader = (value: unknown, type: ColumnType) => Stored | undefined;

const UUID = /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/i;
const TIME = /^([01]\d|2[0-3]):[0-5]\d(:[0-5]\d(\.\d{1,6})?)?$/;
const NUL_OR_LONE_SURROGATE = /[\0\p{Surrogate}]/u;
const BITS: Record<string, number> = { tinyint: 8, smallint: 16, mediumint: 24, int: 32, integer: 32 };
const BOOLEANS: Record<string, string> = { true: '1', 1: '1', false: '0', 0: '0' };
// The drivers read years below 100 as 19xx.
const FOUR_DIGIT_YEARS = [Date.parse('0100-01-02'), Date.parse('9999-12-31T23:59:59.999Z')] as const;
const MAX_DIGITS = 1000;

const READERS: Record<ColumnKind, Reader> = {
  text: (value, { size = Infinity, maxBytes = Infinity, labels }) => {
    const text = textOf(value);
    if (text === undefined || NUL_OR_LONE_SURROGATE.test(text)) return undefined;
    const fits =
      (text.length <= size || countCodePoints(text) <= size) && Buffer.byteLength(text) <= maxBytes;
    return fits && (labels?.includes(text) ?? true) ? text : undefined;
  },
  integer: (value, { name, unsigned }) => {
    // Such a number has been rounded on its way here, and might name another row.
    if (typeof value === 'number' && !Number.isSafeInteger(value)) return undefined;
    const text = matching(/^[+-]?\d{1,40}$/, textOf(value));
    if (text === undefined) return undefined;
    const integer = BigInt(text);
    const fitted = (unsigned ? BigInt.asUintN : BigInt.asIntN)(BITS[name] ?? 64, integer);
    return fitted === integer ? String(integer) : undefined;
  },
  decimal: (value, type) => {
    const decimal = decimalOf(value, type);
    if (decimal === undefined || type.size === undefined) return decimal?.toFixed();
    const { size, scale = 0 } = type;
    const fits = fractionDigits(decimal) <= Math.max(scale, 0) && integerDigits(decimal) <= size - scale;
    return fits || decimal.eq(0) ? decimal.toFixed() : undefined;
  },
  float: (value, type) => {
    const decimal = decimalOf(value, type);
    if (decimal === undefined) return undefined;
    const number = Number(decimal.toString());
    const kept = type.name.startsWith('double') ? number : Math.fround(number);
    return Number.isFinite(kept) && (kept !== 0 || decimal.eq(0)) ? String(number) : undefined;
  },
  boolean: (value) => (Object.hasOwn(BOOLEANS, String(value)) ? BOOLEANS[String(value)] : undefined),
  uuid: (value) => matching(UUID, value)?.toLowerCase(),
  date: (value, type) =>
    typeof value === 'string' && value.length > 10 ? undefined : instantOf(value, type),
  time: (value) => (isDate(value) ? value : matching(TIME, value)),
  timestamp: instantOf,
  binary: (value, { size, maxBytes = size ?? Infinity }) => {
    const bytes =
      typeof value === 'string' || ArrayBuffer.isView(value) ? Buffer.from(value as string) : undefined;
    return bytes !== undefined && bytes.length <= maxBytes ? bytes : undefined;
  },
  inet: (value) => {
    const [text, address = '', prefix = 0] =
      /^([\da-f.:]+)(?:\/(0|[1-9]\d*))?$/i.exec(textOf(value) ?? '') ?? [];
    return Number(prefix) <= ({ 4: 32, 6: 128 }[isIP(address)] ?? -1) ? text : undefined;
  },
};

/** What saving `value` would store: `null` if a transformer says so, `undefined` if the column cannot hold it. */
export function toStored(
  value: unknown,
  { declared, type }: Column,
  driver: Driver,
): Stored | null | undefined {
  let transformed = value;
  try {
    for (const transformer of [declared.transformer ?? []].flat()) transformed = transformer.to(transformed);
  } catch {
    return undefined;
  }
  if (isAbsent(transformed)) return null;
  // Some databases keep these as plain text and numbers.
  if (declared.type === 'uuid' && matching(UUID, transformed) === undefined) return undefined;
  const isFlag =
    type.kind === 'integer' && [Boolean, 'boolean', 'bool'].some((each) => each === declared.type);
  const stored = READERS[isFlag ? 'boolean' : type.kind](transformed, type);
  if (stored === undefined || !['date', 'time', 'timestamp'].includes(type.kind)) return stored;
  // Each driver has its own format and time zone for dates.
  const untransformed = Object.create(declared, { transformer: { value: undefined } }) as ColumnMetadata;
  return driver.preparePersistentValue(stored, untransformed) as Stored;
}

function textOf(value: unknown): string | undefined {
  return ['string', 'number', 'bigint'].includes(typeof value) ? String(value) : undefined;
}

function matching(pattern: RegExp, value: unknown): string | undefined {
  return typeof value === 'string' && pattern.test(value) ? value : undefined;
}

function decimalOf(value: unknown, { unsigned }: ColumnType): Decimal | undefined {
  const decimal = readDecimal(textOf(value) ?? '', MAX_DIGITS);
  return unsigned && decimal?.lt(0) ? undefined : decimal;
}

function instantOf(value: unknown, { period = FOUR_DIGIT_YEARS }: ColumnType): string | Date | undefined {
  if (typeof value !== 'string' && !isDate(value)) return undefined;
  // The strict reader refuses 30 February; the drivers read text as `Date` does.
  if (typeof value === 'string' && readIsoMoment(value, 'UTC') === undefined) return undefined;
  const time = new Date(value).getTime();
  return time >= period[0] && time <= period[1] ? value : undefined;
}
