import type { LookupQuery } from '../repository/lookup.js';
import { isAbsent, obtain } from '../rule/kinds.js';
import { storedValues } from './compare-values.js';
import { onlyKeyOf } from './metadata.js';
import type { ValueRow } from './statement.js';
import type { Column, Stored } from './stored-value.js';
import type { Table } from './table.js';

/** A query's criteria, in the database's terms. */
export interface Search {
  readonly matched: readonly Column[];
  /** The primary key, if any criterion ignores a row. */
  readonly ignored: Column | undefined;
  /** Distinct. Each has a value for each matched column, then one for the ignored key. */
  readonly rows: readonly ValueRow[];
  /** For each criterion, the position of its row, or `undefined` if nothing can meet it. */
  readonly positions: readonly (number | undefined)[];
  readonly withDeleted: boolean;
}

/** Converts the criteria, and leaves out repeated and hopeless ones. */
export async function searchFor(table: Table, { criteria, withDeleted }: LookupQuery): Promise<Search> {
  const matched: Column[] = [];
  const byColumn: (Stored | null | undefined)[][] = [];
  for (const field of Object.keys(criteria[0]?.match ?? {})) {
    const column = await table.column(field);
    const given = criteria.map(({ match }) => match[field]);
    const stored = await storedValues(table, column, given);
    matched.push(column);
    // Only `null` itself asks for an empty field. What a transformer turns into NULL equals nothing.
    byColumn.push(stored.map((value, index) => value ?? (given[index] === null ? null : undefined)));
  }

  const ids = criteria.map(({ ignore }) => ignore);
  const ignored = ids.every(isAbsent) ? undefined : await table.column(onlyKeyOf(table.metadata, 'ignore'));
  if (ignored !== undefined) byColumn.push((await storedValues(table, ignored, ids)).map((id) => id ?? null));

  const distinct = new Map<string, ValueRow>();
  const positions = criteria.map((_, index) => {
    const values = byColumn.map((column) => column[index]);
    if (!values.every((value) => value !== undefined)) return undefined;
    return obtain(distinct, JSON.stringify(values), () => ({ at: distinct.size, values })).at;
  });
  return { matched, ignored, rows: [...distinct.values()], positions, withDeleted };
}
