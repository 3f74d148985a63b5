import { type PassThrough, Readable } from 'node:stream';
import { ZipFile } from 'yazl';
import { shorten } from '../../formats/text.js';
import { isoOf } from '../cells/dates.js';
import { errorTextOf } from '../cells/spreadsheet-text.js';
import { type Cell, columnLetters, isCellError } from '../reading/cell.js';
import type { Sheet, SheetColumn, SheetRow } from './sheet.js';
import { FIXED_PARTS, type Look, MAIN, SHEET_PART, styleOf, XML } from './xlsx-parts.js';
import { DAY } from '../../formats/iso-date.js';

const EPOCH_SERIAL = 25_569;
// Before March 1900, spreadsheets disagree on what a serial number means.
const FIRST_SERIAL = 61;
const LAST_ROW = 1_048_576;
const MAX_TEXT_LENGTH = 32_767;
const LINE_HEIGHT = 15;
const MAX_LINES = 10;
const MAX_LIST_LENGTH = 255;
// What XML cannot hold or would change, and text that would be read as the escape for it.
const UNWRITABLE = /[\0-\x08\x0b-\x1f\ufffe\uffff]|_(?=x[\da-f]{4}_)/gi; // eslint-disable-line no-control-regex

export function encodeXlsx(sheet: Sheet): Readable {
  const zip = new ZipFile();
  const file = zip.outputStream as PassThrough;
  const content = Readable.from(sheetXml(sheet), { objectMode: false });
  // yazl passes neither failures nor an early end along.
  const fail = (error: Error): void => void file.destroy(error);
  zip.on('error', fail);
  content.on('error', fail);
  file.on('close', () => content.destroy());

  for (const [name, xml] of Object.entries(FIXED_PARTS)) zip.addBuffer(Buffer.from(XML + xml), name);
  zip.addReadStream(content, SHEET_PART);
  zip.end();
  return file;
}

async function* sheetXml({ columns, rows }: Sheet): AsyncGenerator<string> {
  const headers = columns.map(({ header, isRequired }, index) =>
    cellXml(header, `${columnLetters(index)}1`, isRequired ? 'required' : 'header'),
  );
  yield (
    `${XML}<worksheet xmlns="${MAIN}"><sheetViews><sheetView workbookViewId="0">` +
    '<pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/></sheetView></sheetViews>' +
    `<cols>${columns.map(columnXml).join('')}</cols><sheetData><row r="1">${headers.join('')}</row>`
  );
  let row = 1;
  for await (const some of rows) yield some.map((each) => rowXml(each, ++row, columns)).join('');
  const lists = columns.map(listXml).join('');
  yield `</sheetData>${lists && `<dataValidations>${lists}</dataValidations>`}</worksheet>`;
}

function columnXml({ header, width, holds }: SheetColumn, index: number): string {
  const shown = width ?? Math.min(40, Math.max(14, String(header).length + 4));
  return `<col min="${index + 1}" max="${index + 1}" width="${shown}" customWidth="1" style="${styleOf('plain', holds ?? 'any')}"/>`;
}

function rowXml({ cells, marked }: SheetRow, row: number, columns: readonly SheetColumn[]): string {
  const written = cells.map((cell, index) =>
    cellXml(
      cell,
      `${columnLetters(index)}${row}`,
      marked?.has(index) ? 'marked' : 'plain',
      columns[index]?.holds,
    ),
  );
  // Not every spreadsheet fits a row to its wrapped text when it opens the file.
  const lines = Math.min(MAX_LINES, Math.max(...cells.map((cell, index) => linesIn(cell, columns[index]))));
  return `<row r="${row}"${lines > 1 ? ` ht="${lines * LINE_HEIGHT}"` : ''}>${written.join('')}</row>`;
}

function linesIn(cell: Cell, column: SheetColumn | undefined): number {
  if (typeof cell !== 'string') return 1;
  return column?.holds === 'prose'
    ? Math.ceil(Buffer.byteLength(cell) / (column.width ?? 1))
    : cell.split('\n').length;
}

/** Text goes into an inline string, which is never a formula, whatever it starts with. */
function cellXml(cell: Cell, place: string, look: Look, holds?: SheetColumn['holds']): string {
  const open = (as: Parameters<typeof styleOf>[1]): string => `<c r="${place}" s="${styleOf(look, as)}"`;
  if (cell === null || cell === '') return look === 'plain' ? '' : `${open(holds ?? 'any')}/>`;
  if (typeof cell === 'number') return `${open('any')}><v>${cell}</v></c>`;
  if (typeof cell === 'boolean') return `${open('any')} t="b"><v>${Number(cell)}</v></c>`;
  if (isCellError(cell)) return `${open(holds ?? 'any')} t="e"><v>${errorTextOf(cell)}</v></c>`;
  if (cell instanceof Date) {
    const serial = cell.getTime() / DAY + EPOCH_SERIAL;
    if (serial < FIRST_SERIAL) return cellXml(isoOf(cell), place, look);
    return `${open(Number.isInteger(serial) ? 'date' : 'moment')}><v>${serial}</v></c>`;
  }
  const text = escapeXml(cell.length > MAX_TEXT_LENGTH ? shorten(cell, MAX_TEXT_LENGTH - 1) : cell);
  return `${open(holds === 'prose' || text.includes('\n') ? 'prose' : 'text')} t="inlineStr"><is><t xml:space="preserve">${text}</t></is></c>`;
}

function listXml({ choices = [] }: SheetColumn, index: number): string {
  const list = choices.join();
  if (list === '' || list.length > MAX_LIST_LENGTH || choices.some((choice) => /^[=+\-@]|[",]/.test(choice)))
    return '';
  const letters = columnLetters(index);
  return (
    `<dataValidation type="list" allowBlank="1" showErrorMessage="1" sqref="${letters}2:${letters}${LAST_ROW}">` +
    `<formula1>"${escapeXml(list)}"</formula1></dataValidation>`
  );
}

function escapeXml(text: string): string {
  return text
    .replace(UNWRITABLE, (found) => `_x${found.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}_`)
    .replace(/[&<>]/g, (found) => `&#${found.charCodeAt(0)};`);
}
