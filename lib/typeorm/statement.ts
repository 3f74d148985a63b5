import type { Column, Stored } from './stored-value.js';
import type { Table } from './table.js';

/** Values to bind, and their position in the batch. */
export interface ValueRow {
  readonly at: number;
  readonly values: readonly (Stored | null)[];
}

const MAX_ROWS = 2500;
// SQLite takes 32,766 parameters and PostgreSQL 65,535.
const MAX_PARAMETERS = 30_000;
// At three bytes each, within the 4 MB packet of older MySQL servers.
const MAX_CHARACTERS = 1_000_000;

/** The bound parameters of one statement. */
export class Statement {
  readonly parameters: Record<string, unknown> = {};
  private count = 0;

  constructor(private readonly table: Table) {}

  /** A derived table `wanted` with the columns `at`, `v0`, `v1`..., which compare as `columns` do. */
  wanted(columns: readonly Column[], rows: readonly ValueRow[]): string {
    const bound = rows.map(({ at, values }) => ({ at, parameters: values.map((value) => this.bind(value)) }));
    return `(${this.table.dialect.selectRows(this.table.sql, columns, bound)}) wanted`;
  }

  private bind(value: Stored | null): string {
    const name = `p${this.count++}`;
    this.parameters[name] = value;
    return `:${name}`;
  }
}

/** Splits rows into as few statements as every driver takes. */
export function* inChunks<Row extends ValueRow>(rows: readonly Row[]): Generator<Row[]> {
  let chunk: Row[] = [];
  let characters = 0;
  for (const row of rows) {
    const size = row.values.reduce(
      (sum, value) => sum + (value instanceof Date ? 0 : (value?.length ?? 0)),
      0,
    );
    const maxRows = Math.min(MAX_ROWS, Math.floor(MAX_PARAMETERS / row.values.length));
    if (chunk.length > 0 && (chunk.length >= maxRows || characters + size > MAX_CHARACTERS)) {
      yield chunk;
      chunk = [];
      characters = 0;
    }
    chunk.push(row);
    characters += size;
  }
  if (chunk.length > 0) yield chunk;
}
