import type { ValidateOptions } from '../rule/options.js';
import type { Violation } from '../rule/violation.js';
import type { ImportLimits, ReadOptions } from './reading/options.js';
import type { FileFormat } from './writing/sheet.js';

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
  /** Set in the refusal of an `@UploadedRows` array. */
  row?: number;
}

/** One row's result. `row` is the number that a person sees in the spreadsheet. */
export type RowResult<T> =
  | { ok: true; row: number; value: T }
  | { ok: false; row: number; violations: RowViolation[]; truncated?: true };

/** A row that broke rules. */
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

/** Where and how the failed rows are written. */
export interface ReportOptions {
  /** A path, or a stream that something reads meanwhile. The stream is ended. */
  to: string | NodeJS.WritableStream;
  /** Default: the path's extension, or `'xlsx'` for a stream. */
  format?: FileFormat;
  /** Which of a row's violations are reported, as `report` says elsewhere. */
  violations?: ValidateOptions['report'];
}

/** The options of `template`. */
export interface TemplateOptions extends Pick<ValidateOptions, 'groups' | 'sequence' | 'locale' | 'request'> {
  /** Default `'xlsx'`. */
  format?: FileFormat;
}

/** The options of `@UploadedRows`. */
export interface UploadedRowsOptions extends Omit<ImportOptions, 'request' | 'transaction' | 'signal'> {
  /** The form's field that holds the file. Default `'file'`. */
  field?: string;
}

/** The options of `run`. */
export interface RunOptions<T> extends Omit<ImportOptions, 'report'> {
  /** Where to write the failed rows, to be mended and uploaded again. Also takes `'all'` and the like, as elsewhere. */
  report?: ReportOptions['to'] | ReportOptions;
  /** Gets the valid rows of each batch that has any. The file is read on only when it has finished. */
  onBatch?: (values: T[], batch: BatchInfo) => unknown;
  /** Gets each row that failed. */
  onInvalid?: (row: FailedRow) => unknown;
  /** Called after each batch. */
  onProgress?: (progress: ImportProgress) => unknown;
  /** Checks the whole file first, and calls `onBatch` only if every row is valid. */
  allOrNothing?: boolean;
}
