import type { EntityMetadata } from 'typeorm';
import { RulesConfigError } from '../rule/errors.js';
import type { SchemaColumn } from './dialects/dialect.js';
import type { ColumnMetadata } from './metadata.js';

// A migration may widen a column, or add to an enum, while the application runs.
const MAX_AGE_MS = 60_000;

/** Remembers what the database has said about the columns of each table. */
export class SchemaCache {
  // Answers rather than promises: a transaction that waited for another caller's turn at the pool could block it.
  private readonly tables = new WeakMap<EntityMetadata, { columns: SchemaColumn[]; readAt: number }>();

  async columnOf(
    metadata: EntityMetadata,
    { databaseName }: ColumnMetadata,
    read: () => Promise<SchemaColumn[]>,
  ): Promise<SchemaColumn> {
    const known = this.tables.get(metadata);
    const isFresh = known !== undefined && performance.now() - known.readAt < MAX_AGE_MS;
    const remembered = isFresh ? named(known.columns, databaseName) : undefined;
    if (remembered !== undefined) return remembered;

    const columns = await read();
    this.tables.set(metadata, { columns, readAt: performance.now() });
    const column = named(columns, databaseName);
    if (column !== undefined) return column;
    throw new RulesConfigError(
      `The database has no column ${metadata.tablePath}.${databaseName}. Has its migration run?`,
    );
  }
}

function named(columns: readonly SchemaColumn[], wanted: string): SchemaColumn | undefined {
  return (
    columns.find(({ name }) => name === wanted) ??
    columns.find(({ name }) => name.toLowerCase() === wanted.toLowerCase())
  );
}
