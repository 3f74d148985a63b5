import { RulesConfigError } from '../../rule/errors.js';
import { ImportError } from '../import.error.js';
import type { Cell } from './cell.js';

/** A path, the file's bytes, or a stream of them. */
export type ImportSource = string | Uint8Array | AsyncIterable<Uint8Array | string>;

/** Past any of these, the file is refused. */
export interface ImportLimits {
  /** Default 256 MiB. */
  maxFileBytes: number;
  /** All parts of a workbook, unpacked. Default 1 GiB. */
  maxUnpackedBytes: number;
  /** The last row's number. Default 1,048,576, as in Excel. */
  maxRows: number;
  /** Default 1,024. */
  maxColumns: number;
  /** In characters. Default 32,767, as in Excel. */
  maxCellLength: number;
}

/** How to read a file. Whether it is CSV or XLSX is told from its bytes. */
export interface ReadOptions {
  /** XLSX: a sheet's name, or its number from 1. Default: the first that is not hidden and has the headers. */
  sheet?: string | number;
  /** CSV: such as `'gbk'`. Default: detected. */
  encoding?: string;
  /** CSV. Default: detected among comma, semicolon, tab and `|`. */
  delimiter?: string;
  limits?: Partial<ImportLimits>;
  signal?: AbortSignal;
}

/** What the readers work with. */
export interface Reading extends Omit<ReadOptions, 'limits'> {
  readonly limits: ImportLimits;
  /** The sender's language, which tells a legacy encoding. */
  readonly locale?: string;
  /** How many of the expected headers a row has, which tells delimiter and encoding. */
  readonly countHeaders?: (cells: readonly Cell[]) => number;
  warn(message: string): void;
  foundDelimiter?(delimiter: string): void;
  /** From 0 to 1, where the file's size is known. */
  progressed(fraction: number): void;
}

const DEFAULT_LIMITS: ImportLimits = {
  maxFileBytes: 2 ** 28,
  maxUnpackedBytes: 2 ** 30,
  maxRows: 2 ** 20,
  maxColumns: 1024,
  maxCellLength: 32_767,
};

const UNITS: Record<keyof ImportLimits, string> = {
  maxFileBytes: 'bytes',
  maxUnpackedBytes: 'bytes when unpacked',
  maxRows: 'rows',
  maxColumns: 'columns',
  maxCellLength: 'characters in a cell',
};

export function readImportLimits(...given: (Partial<ImportLimits> | undefined)[]): ImportLimits {
  const limits = { ...DEFAULT_LIMITS };
  for (const [name, value] of given.flatMap((each) => Object.entries(each ?? {}))) {
    if (
      !Object.hasOwn(limits, name) ||
      !(value === undefined || (Number.isSafeInteger(value) && value > 0))
    ) {
      throw new RulesConfigError(
        `An import's limits are whole numbers from 1 for ${Object.keys(limits).join(', ')}.`,
      );
    }
    limits[name as keyof ImportLimits] = value ?? limits[name as keyof ImportLimits];
  }
  return limits;
}

export function pastLimit(limits: ImportLimits, name: keyof ImportLimits, row?: number): ImportError {
  const what = row === undefined ? 'The file' : `Row ${row}`;
  return new ImportError(
    'limitExceeded',
    `${what} has more than ${limits[name]} ${UNITS[name]} (limits.${name}).`,
  );
}
