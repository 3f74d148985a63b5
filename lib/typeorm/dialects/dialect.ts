import type { EntityManager, EntityMetadata } from 'typeorm';
import type { ColumnType } from '../column-type.js';
import type { Column } from '../stored-value.js';

/** A column as the database has it. */
export interface SchemaColumn {
  readonly name: string;
  readonly spelling: string;
  /** Missing if the type is not supported. */
  readonly type: ColumnType | undefined;
}

/** A row of a derived table: its position in the batch, and the placeholders of its values. */
export interface ParameterRow {
  readonly at: number;
  readonly parameters: readonly string[];
}

/** What differs between databases. */
export interface Dialect {
  /** Asks the database, since an entity need not declare what a migration has made. */
  readColumns(manager: EntityManager, metadata: EntityMetadata): Promise<SchemaColumn[]>;
  /** A `SELECT` of the rows as `at`, `v0`, `v1`..., each value with the type and collation of its column in `table`. */
  selectRows(table: string, columns: readonly Column[], rows: readonly ParameterRow[]): string;
}

/** The rows as the operand of `VALUES`. */
export function tuplesOf(rows: readonly ParameterRow[]): string {
  return rows.map(({ at, parameters }) => `(${[at, ...parameters].join(', ')})`).join(', ');
}
