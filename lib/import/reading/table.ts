import { setImmediate } from 'node:timers/promises';
import { ImportError } from '../import.error.js';
import { type Bytes, CHUNK, chunksOf, openBytes } from './bytes.js';
import type { CellRow } from './cell.js';
import { readCsv } from './csv.js';
import { type ImportSource, readImportLimits, type Reading, type ReadOptions } from './options.js';
import { verifyReadOptions, verifySource } from './verify-options.js';
import { openXlsx } from './xlsx.js';

/** An open file whose rows can be gone through more than once. */
export interface Table {
  readonly format: 'csv' | 'xlsx';
  /** Gives rows some at a time. */
  pass(progressed?: Reading['progressed']): AsyncGenerator<CellRow[]>;
  close(): Promise<void>;
}

const ignore = (): void => undefined;

const COMPOUND_FILE = 'd0cf11e0a1b11ae1';
const ENCRYPTED = Buffer.from('EncryptedPackage', 'utf16le');
const OTHER_FORMATS =
  /^(?:%PDF-|\x1f\x8b|\x89PNG|\xff\xd8\xff|(?:\xef\xbb\xbf)?\s*<(?:\?xml|!doctype|html|table)\b)/i; // eslint-disable-line no-control-regex

/** The rows of a CSV file or of one sheet of an XLSX workbook, as they are, without the empty ones. */
export async function* readCells(
  source: ImportSource,
  options: ReadOptions = {},
): AsyncGenerator<CellRow, void> {
  const table = await openTable(source, {
    ...options,
    limits: readImportLimits(options.limits),
    warn: ignore,
  });
  try {
    for await (const rows of table.pass()) {
      for (const row of rows) {
        options.signal?.throwIfAborted();
        yield row;
      }
    }
  } finally {
    await table.close();
  }
}

export async function openTable(source: ImportSource, given: Omit<Reading, 'progressed'>): Promise<Table> {
  const reading: Reading = { ...given, progressed: ignore };
  verifySource(source);
  verifyReadOptions(reading);
  const bytes = await openBytes(source, reading.limits, reading.signal);
  try {
    const format = await formatOf(bytes);
    const read =
      format === 'xlsx'
        ? await openXlsx(bytes, reading)
        : (pass: Reading): AsyncGenerator<CellRow[]> => readCsv(bytes, pass);
    return {
      format,
      async *pass(progressed = reading.progressed): AsyncGenerator<CellRow[]> {
        for await (const rows of read({ ...reading, progressed })) {
          // A file in memory never waits for anything, and would keep requests and signals waiting to its end.
          await setImmediate();
          reading.signal?.throwIfAborted();
          yield rows;
        }
      },
      close: () => bytes.close(),
    };
  } catch (error) {
    await bytes.close();
    throw error;
  }
}

async function formatOf(bytes: Bytes): Promise<Table['format']> {
  const head = await bytes.read(0, 256);
  if (['504b0304', '504b0506'].includes(head.toString('hex', 0, 4))) return 'xlsx';
  if (OTHER_FORMATS.test(head.toString('latin1'))) {
    throw new ImportError(
      'unsupportedFile',
      'The file is neither CSV text nor an XLSX workbook. Save it as .xlsx or .csv.',
    );
  }
  if (head.toString('hex', 0, 8) !== COMPOUND_FILE) return 'csv';
  // Both kinds share a container. Its names are aligned, so none lies across two chunks.
  for await (const chunk of chunksOf(bytes, 0, 512 * CHUNK)) {
    if (chunk.includes(ENCRYPTED))
      throw new ImportError('encryptedFile', 'The workbook has a password. Save it without one.');
  }
  throw new ImportError('unsupportedFile', 'The file is an old .xls workbook. Save it as .xlsx or .csv.');
}
