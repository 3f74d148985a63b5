import { format, isDateFormat } from 'numfmt';
import type { Cell } from './cell.js';
import type { Reading } from './options.js';
import { readSmallPart, type Workbook } from './workbook.js';
import { decodeEntities } from './xml.js';
import type { Zip } from './zip.js';
import { DAY } from '../../formats/iso-date.js';

/** Makes of a stored number what the cell shows it to be. */
export type NumberStyle = (value: number) => Cell;

const DAYS_TO_1970 = 25_569;
const DAYS_TO_1904 = 1462;
const LAST_DAY = 2_958_465;
// Excel counts a 29 February 1900 that never was.
const FALSE_LEAP_DAY = 60;
const BUILT_IN_DATES = [
  [14, 22],
  [27, 36],
  [45, 47],
  [50, 58],
  [71, 81],
];
const PADDED = /^(?=.*0.*0)[0\- ()\\"]+$/;

/** Excel keeps 15 digits; what follows them is the noise of binary fractions. */
export const plainNumber: NumberStyle = (value) =>
  Number.isInteger(value) || hasFewDigits(value) ? value : Number(value.toPrecision(15));

/** At most 11 before the point and 4 after it, which is told far quicker than by printing them. */
function hasFewDigits(value: number): boolean {
  return Math.abs(value) < 1e11 && Math.round(value * 1e4) / 1e4 === value;
}

/** By a cell's style index. */
export async function readNumberStyles(
  zip: Zip,
  { styles, from1904 }: Workbook,
  reading: Reading,
): Promise<NumberStyle[]> {
  const codes = new Map<number, string>();
  const ids: number[] = [];
  let section: string | undefined;
  if (styles === undefined) return [];
  await readSmallPart(
    zip,
    styles,
    reading,
    (name, { numFmtId, formatCode = '' }) => {
      if (name === 'numFmts' || name === 'cellXfs') section = name;
      else if (name === 'numFmt' && section === 'numFmts')
        codes.set(Number(numFmtId), decodeEntities(formatCode).slice(0, 255));
      else if (name === 'xf' && section === 'cellXfs') ids.push(Number(numFmtId ?? 0));
    },
    (name) => (section = name === section ? undefined : section),
  );
  const asDate: NumberStyle = (serial) => dateOf(serial, from1904);
  const byId = new Map([...new Set(ids)].map((id) => [id, styleOf(id, codes.get(id), asDate)]));
  return ids.map((id) => byId.get(id) ?? plainNumber);
}

function styleOf(id: number, code: string | undefined, asDate: NumberStyle): NumberStyle {
  if (code === undefined)
    return BUILT_IN_DATES.some(([from, to]) => id >= from && id <= to) ? asDate : plainNumber;
  if (isDateFormat(code)) return asDate;
  if (!PADDED.test(code)) return plainNumber;
  return (value) =>
    Number.isSafeInteger(value) && value >= 0 ? format(code, value, { throws: false }) : plainNumber(value);
}

function dateOf(serial: number, from1904: boolean): Cell {
  if (serial < 0 || serial > LAST_DAY) return { error: '#####' };
  const days = from1904 ? serial + DAYS_TO_1904 : serial < FALSE_LEAP_DAY ? serial + 1 : serial;
  const date = new Date(Math.round((days - DAYS_TO_1970) * DAY));
  return serial < 1 ? date.toISOString().slice(11, 19) : date;
}
