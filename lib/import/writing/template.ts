import { buffer } from 'node:stream/consumers';
import { numberSpelling } from '../cells/numbers.js';
import type { ColumnKind, ColumnModel } from '../columns.js';
import { encode } from './encode.js';
import type { FileFormat, SheetColumn } from './sheet.js';

// As text, a spreadsheet keeps leading zeros and long numbers.
const HOLDS: Partial<Record<ColumnKind, SheetColumn['holds']>> = {
  text: 'text',
  decimalText: 'text',
  date: 'date',
  dateText: 'date',
};

export function templateOf(
  columns: readonly ColumnModel[],
  format: FileFormat,
  locale: string | undefined,
): Promise<Buffer> {
  // Where the comma is the decimal mark, spreadsheets split at semicolons.
  const delimiter = locale !== undefined && numberSpelling.conventionOf(locale) === 1 ? ';' : ',';
  return buffer(encode({ columns: columns.map(sheetColumnOf), rows: [], delimiter }, format));
}

export function sheetColumnOf({ header, kind, required, rules }: ColumnModel): SheetColumn {
  const choices = rules.find(({ name }) => name === 'oneOf')?.params.values as unknown[] | undefined;
  return {
    header,
    holds: HOLDS[kind],
    isRequired: required,
    choices: choices?.filter((choice) => choice != null).map(String),
  };
}
