import type { CellError } from '../reading/cell.js';

/** What spreadsheets write into CSV in place of a value. */
export const ERROR_TEXT = /^#(?:N\/A|REF!|VALUE!|DIV\/0!|NAME\?|NUM!|NULL!|SPILL!|CALC!)$/;
export const ROUNDED_TEXT = /^\d[.,]\d+E\+(?:1[1-9]|[2-9]\d)$/;
/** From here on, Excel has dropped the digits after the fifteenth, as of a card or tracking number. */
export const MAX_EXACT = 1e15;

const LIKE_FORMULA = /^'*[=+\-@\t\r＝＋－＠]/;
// How exports keep a spreadsheet from dropping leading zeros.
const TEXT_FORMULA = /^="([^"]+)"$/;

/** Keeps a spreadsheet from taking a CSV's text for a formula. */
export function protect(text: string): string {
  return LIKE_FORMULA.test(text) ? `'${text}` : text;
}

/** The text that a CSV's cell stands for. */
export function unprotect(text: string): string {
  if (text[0] === '=') return text.replace(TEXT_FORMULA, '$1');
  return text[0] === "'" && LIKE_FORMULA.test(text) ? text.slice(1) : text;
}

export function errorTextOf({ error }: CellError): string {
  return ERROR_TEXT.test(error) ? error : '#N/A';
}
