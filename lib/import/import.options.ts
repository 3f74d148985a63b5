import type { ValidateOptions } from '../rule/options.js';
import type { Violation } from '../rule/violation.js';
import type { ImportLimits, ReadOptions } from './reading/options.js';

/** The options of `RulesImportModule.forRoot`. */
export interface RulesImportOptions {
  limits?: Partial<ImportLimits>;
}

export const IMPORT_OPTIONS = Symbol('RulesImportModule options');

/** How to read and check a file. A `locale` tag also says how the file writes numbers and dates. */
export interface ImportOptions extends ReadOptions, Omit<ValidateOptions, 'coerce'> {
  /** Rows that are checked, and handed on, together. Default 1,000. */
  batchSize?: number;
  /** Hears of what did not stop the import, such as a column that was ignored. */
  onWarning?: (message: string) => void;
}

/** A violation in a file. */
export interface RowViolation extends Violation {
  /** The header, as the file writes it. Absent for a rule about the whole row. */
  column?: string;
  /** Such as `C5`. */
  cell?: string;
}

/** One row's result. `row` is the number that a person sees in the spreadsheet. */
export type RowResult<T> =
  | { ok: true; row: number; value: T }
  | { ok: false; row: number; violations: RowViolation[]; truncated?: true };

export type FailedRow = Extract<RowResult<unknown>, { ok: false }>;

/** Counts of rows. */
export interface ImportCounts {
  total: number;
  valid: number;
  invalid: number;
}

/** How far an import has come. */
export interface ImportProgress extends ImportCounts {
  /** From 0 to 1. Unknown for a stream that is still arriving. */
  fraction: number | undefined;
}

/** What `run` resolves to. */
export interface ImportSummary extends ImportCounts {
  warnings: string[];
}

/** Which batch `onBatch` is given. */
export interface BatchInfo {
  /** From 0. The same file and `batchSize` always give the same rows the same index. */
  index: number;
  /** The row number of each value. */
  rows: number[];
}

/** The options of `run`. */
export interface RunOptions<T> extends ImportOptions {
  /** Gets the valid rows of each batch that has any. The file is read on only when it has finished. */
  onBatch?: (values: T[], batch: BatchInfo) => unknown;
  /** Gets each row that failed. */
  onInvalid?: (row: FailedRow) => unknown;
  /** Called after each batch. */
  onProgress?: (progress: ImportProgress) => unknown;
  /** Checks the whole file first, and calls `onBatch` only if every row is valid. */
  allOrNothing?: boolean;
}
