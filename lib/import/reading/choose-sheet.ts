import { ImportError } from '../import.error.js';
import type { CellRow } from './cell.js';
import type { Reading } from './options.js';
import type { Sheet } from './workbook.js';

type RowsOf = (sheet: Sheet) => AsyncIterable<CellRow[]>;

const MAX_SHEETS = 10;
const TOP_ROWS = 51;

/** The first sheet, unless it is only notes: it has at most half as many of the expected headers as another. */
export async function chooseSheet(
  sheets: readonly Sheet[],
  rowsOf: RowsOf,
  reading: Reading,
): Promise<Sheet> {
  if (sheets.length === 1 || reading.countHeaders === undefined) return sheets[0];
  const counts = [await headersIn(rowsOf(sheets[0]), reading)];
  for (const sheet of sheets.slice(1, MAX_SHEETS))
    counts.push(await headersIn(rowsOf(sheet), reading).catch(asNone));
  const most = Math.max(...counts);
  const chosen = sheets[counts.findIndex((count) => count * 2 > most)] ?? sheets[0];
  reading.warn(`Only the sheet "${chosen.name}" was read. The option "sheet" chooses another.`);
  return chosen;
}

async function headersIn(
  sheet: AsyncIterable<CellRow[]>,
  { countHeaders, signal }: Reading,
): Promise<number> {
  const counts: number[] = [];
  for await (const rows of sheet) {
    signal?.throwIfAborted();
    counts.push(...rows.slice(0, TOP_ROWS - counts.length).map(({ cells }) => countHeaders?.(cells) ?? 0));
    if (counts.length === TOP_ROWS) break;
  }
  return Math.max(0, ...counts);
}

/** A later sheet that cannot be read is no reason to refuse the first. */
function asNone(error: unknown): number {
  if (error instanceof ImportError) return 0;
  throw error;
}
