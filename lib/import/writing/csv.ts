import { Readable } from 'node:stream';
import { isoOf } from '../cells/dates.js';
import { errorTextOf, protect } from '../cells/spreadsheet-text.js';
import { type Cell, isCellError } from '../reading/cell.js';
import type { Sheet } from './sheet.js';

// Without it, Excel reads the file in the system's legacy encoding.
const BYTE_ORDER_MARK = '\ufeff';

export function encodeCsv(sheet: Sheet): Readable {
  return Readable.from(linesOf(sheet), { objectMode: false });
}

async function* linesOf({ columns, rows, delimiter }: Sheet): AsyncGenerator<string> {
  const line = (cells: readonly Cell[]): string =>
    `${cells.map((cell) => quoted(protect(textOf(cell)), delimiter)).join(delimiter)}\r\n`;
  yield BYTE_ORDER_MARK + line(columns.map(({ header }) => header));
  for await (const some of rows) yield some.map(({ cells }) => line(cells)).join('');
}

function textOf(cell: Cell): string {
  if (cell instanceof Date) return isoOf(cell);
  if (isCellError(cell)) return errorTextOf(cell);
  return typeof cell === 'boolean' ? String(cell).toUpperCase() : String(cell ?? '').trim();
}

/** Any usual delimiter counts, since a spreadsheet may split by another than ours and so start a cell with `=`. */
function quoted(text: string, delimiter: string): string {
  return /[",;\t|\r\n]/.test(text) || text.includes(delimiter) ? `"${text.replaceAll('"', '""')}"` : text;
}
