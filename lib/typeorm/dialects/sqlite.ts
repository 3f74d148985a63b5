import { type ColumnType, readColumnType } from '../column-type.js';
import { type Dialect, tuplesOf } from './dialect.js';

const WIDEST: Partial<Record<ColumnType['kind'], string>> = { integer: 'bigint', float: 'double' };

/** SQLite, which enforces no sizes. */
export const sqlite: Dialect = {
  async readColumns(manager, metadata) {
    const rows = await manager.query<{ name: string; type: string }[]>(
      'SELECT name, type FROM pragma_table_xinfo(?)',
      [metadata.tableName],
    );
    return rows.map(({ name, type: spelling }) => {
      const type = readColumnType(spelling);
      // TypeORM keeps an enum as text with a CHECK.
      const labels = metadata.findColumnWithDatabaseName(name)?.enum?.map(String);
      return {
        name,
        spelling,
        type: type && { kind: type.kind, name: WIDEST[type.kind] ?? type.name, labels },
      };
    });
  },

  selectRows(table, columns, rows) {
    // A compound has the collations of its first part, and OFFSET keeps conditions from moving into the second.
    // One VALUES counts as one part, however many rows it has.
    const model = ['-1 AS at', ...columns.map(({ sql }, index) => `${sql} AS v${index}`)].join(', ');
    return `SELECT ${model} FROM ${table} WHERE 0 UNION ALL SELECT * FROM (VALUES ${tuplesOf(rows)}) LIMIT -1 OFFSET 0`;
  },
};
