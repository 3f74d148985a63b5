import { isAbsent } from '../rule/kinds.js';
import { inChunks, Statement, type ValueRow } from './statement.js';
import { type Column, type Stored, toStored } from './stored-value.js';
import type { Table } from './table.js';

/** Each value as the column would store it, or `undefined` if it cannot. Absent values give `null`. */
export async function storedValues(
  table: Table,
  column: Column,
  values: readonly unknown[],
): Promise<(Stored | null | undefined)[]> {
  const stored = values.map((value) => (isAbsent(value) ? null : toStored(value, column, table.driver)));
  const doubtful = stored.flatMap((value, at) =>
    typeof value === 'string' && column.type.doubtful?.test(value) ? [{ at, values: [value] }] : [],
  );
  for (const chunk of inChunks(doubtful)) {
    const statement = new Statement(table);
    const sql = `SELECT at, v0 FROM ${statement.wanted([column], chunk)}`;
    for (const { at, v0 } of await table.rowsOf<{ at: number; v0: unknown }>(sql, statement.parameters)) {
      if (v0 !== stored[at]) stored[at] = undefined;
    }
  }
  return stored;
}

/** Whether the column's type and collation take each pair as equal. */
export async function areEqual(
  table: Table,
  column: Column,
  pairs: readonly (readonly [string, string])[],
): Promise<boolean[]> {
  const stored = await storedValues(table, column, pairs.flat());
  const rows = pairs.flatMap((_, at): ValueRow[] => {
    const [left, right] = [stored[2 * at], stored[2 * at + 1]];
    return isAbsent(left) || isAbsent(right) ? [] : [{ at, values: [left, right] }];
  });
  const equal = pairs.map(() => false);
  for (const chunk of inChunks(rows)) {
    const statement = new Statement(table);
    const sql = `SELECT at FROM ${statement.wanted([column, column], chunk)} WHERE v0 = v1`;
    for (const { at } of await table.rowsOf<{ at: number }>(sql, statement.parameters)) equal[at] = true;
  }
  return equal;
}
