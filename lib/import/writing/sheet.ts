import { RulesConfigError } from '../../rule/errors.js';
import type { Cell } from '../reading/cell.js';

/** The kinds of file that are written. */
export type FileFormat = 'xlsx' | 'csv';

/** A column to write. CSV keeps only its header. */
export interface SheetColumn {
  readonly header: Cell;
  /** In characters. */
  readonly width?: number;
  /** How a spreadsheet is to take what is typed into it. */
  readonly holds?: 'text' | 'prose' | 'date';
  readonly isRequired?: boolean;
  /** Offered in a drop-down list. */
  readonly choices?: readonly string[];
}

export interface SheetRow {
  readonly cells: readonly Cell[];
  /** The indexes of the cells that are to stand out. */
  readonly marked?: ReadonlySet<number>;
}

export interface Sheet {
  readonly columns: readonly SheetColumn[];
  /** Some at a time. They are taken no faster than the file is. */
  readonly rows: AsyncIterable<readonly SheetRow[]> | readonly (readonly SheetRow[])[];
  /** For CSV. */
  readonly delimiter: string;
}

export function requireFormat(format: unknown): FileFormat {
  if (format === 'xlsx' || format === 'csv') return format;
  throw new RulesConfigError(`A file's format is 'xlsx' or 'csv', not ${JSON.stringify(format)}.`);
}
