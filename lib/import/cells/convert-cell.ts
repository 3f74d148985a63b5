import { readDatePattern } from '../../catalog/dates.js';
import { exactly } from '../../catalog/number-tests.js';
import type { Wording } from '../../rule/rule.js';
import { NUMBER_FORMAT } from '../column.decorator.js';
import { type Cell, isCellError } from '../reading/cell.js';
import { AMBIGUOUS, type ColumnConvention, UNDECIDED } from './conventions.js';
import { inPattern, isoOf, WITH_SHORT_YEAR } from './dates.js';
import { ERROR_TEXT, MAX_EXACT, ROUNDED_TEXT, unprotect } from './spreadsheet-text.js';

/** A cell that cannot be handed to the rules at all. */
export class CellFault {
  constructor(readonly wording: Wording) {}
}

/** Gives what the engine takes from a text source, a `CellFault`, `UNDECIDED`, or `undefined` for an empty cell. */
export type ConvertCell = (cell: Cell | undefined) => unknown;

const TRUE = /^(?:true|t|yes|y|1|on|ja|wahr|oui|vrai|sí|si|sì|sim|verdadero|vero|是|真|はい)$/i;
const FALSE = /^(?:false|f|no|n|0|off|nein|falsch|non|faux|não|falso|否|假|いいえ)$/i;

const fault = (name: string, params: Record<string, unknown> = {}, variant?: string): CellFault =>
  new CellFault({ name, params, variant: () => variant });

export function cellConverter(convention: ColumnConvention, isCsv: boolean, timeZone: string): ConvertCell {
  const { kind, pattern, separator } = convention.column.model;
  const fromText = textConverter(convention, timeZone);
  const isText = kind === 'text' || kind === 'decimalText' || kind === 'dateText';

  return (cell) => {
    if (typeof cell === 'string') {
      let text = cell.trim();
      if (text === '') return undefined;
      if (text[0] === '#' && ERROR_TEXT.test(text)) return fault('cellError', { error: text });
      if (isCsv) text = unprotect(text);
      if (isText && text.length > 7 && text.at(-4) === 'E' && ROUNDED_TEXT.test(text))
        return fault('cellError', {}, 'rounded');
      return separator === undefined
        ? fromText(text)
        : text
            .split(separator)
            .map((item) => item.trim())
            .filter(Boolean);
    }
    if (cell === undefined || cell === null) return undefined;
    if (isCellError(cell)) return fault('cellError', { error: cell.error });
    if (cell instanceof Date)
      return inPattern(isoOf(cell), kind === 'dateText' ? pattern : undefined, timeZone);
    if (typeof cell === 'boolean') return isText ? String(cell).toUpperCase() : cell;
    if (kind === 'number' || kind === 'other') return cell;
    if (Math.abs(cell) >= MAX_EXACT) return fault('cellError', {}, 'rounded');
    const digits = Math.abs(cell) < 1e-6 ? exactly(cell).toFixed() : String(cell);
    return kind === 'decimalText' ? digits : fromText(digits);
  };
}

/** Text that cannot be read stays as it is, for the type check or the rules to refuse. */
function textConverter(convention: ColumnConvention, timeZone: string): (text: string) => unknown {
  const { spelling, column } = convention;
  const { kind, format, pattern } = column.model;
  if (kind === 'boolean') return (text) => (TRUE.test(text) ? true : FALSE.test(text) ? false : text);
  if (spelling === undefined) return (text) => text;

  const isDate = kind === 'date' || kind === 'dateText';
  const settle = (text: string): unknown => {
    const readings = spelling.read(text);
    const read = typeof readings === 'object' ? convention.choose(readings) : readings;
    if (read === UNDECIDED) return read;
    if (read === AMBIGUOUS) return fault('ambiguous', { first: readings?.[0], second: readings?.[1] });
    if (read !== undefined) return kind === 'dateText' ? inPattern(read, pattern, timeZone) : read;
    if (isDate) return WITH_SHORT_YEAR.test(text) ? fault('ambiguous', {}, 'year') : text;
    // Under the other convention the engine would take it for a number.
    return format === undefined ? text : fault('cellError', { format }, 'format');
  };
  if (!isDate) return settle;

  if (format === undefined || NUMBER_FORMAT.test(format)) {
    const expected = kind === 'dateText' && pattern !== undefined ? readDatePattern(pattern) : undefined;
    return (text) => (expected?.read(text, 'UTC') === undefined ? settle(text) : text);
  }
  const written = readDatePattern(format);
  return (text) => {
    const moment = written.read(text, timeZone);
    const plain =
      moment === undefined
        ? spelling.read(text)
        : new Date(moment.time).toISOString().slice(0, moment.wholeDay ? 10 : undefined);
    if (typeof plain !== 'string') return fault('dateFormat', { format });
    return kind === 'dateText' ? inPattern(plain, pattern, timeZone) : plain;
  };
}
