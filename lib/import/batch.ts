import type { BatchInfo, FailedRow, ImportCounts, RowResult } from './import.options.js';
import type { CellRow } from './reading/cell.js';

/** Rows that were checked together. `results[i]` is that of `rows[i]`. */
export interface Batch<T> {
  readonly index: number;
  readonly rows: readonly CellRow[];
  readonly results: readonly RowResult<T>[];
}

/** Adds the batch to `counts`, and gives its failed rows. */
export function tally({ results }: Batch<unknown>, counts: ImportCounts): FailedRow[] {
  const failed = results.filter((result) => !result.ok);
  counts.total += results.length;
  counts.invalid += failed.length;
  counts.valid += results.length - failed.length;
  return failed;
}

/** Hands on the valid rows, if there are any. */
export async function deliver<T>(
  { index, results }: Batch<T>,
  onBatch: ((values: T[], batch: BatchInfo) => unknown) | undefined,
): Promise<void> {
  if (onBatch === undefined) return;
  const valid = results.filter((result) => result.ok);
  if (valid.length > 0)
    await onBatch(
      valid.map(({ value }) => value),
      { index, rows: valid.map(({ row }) => row) },
    );
}
