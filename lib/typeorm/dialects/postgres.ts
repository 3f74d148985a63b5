import { readColumnType } from '../column-type.js';
import { type Dialect, tuplesOf } from './dialect.js';

interface Described {
  name: string;
  spelling: string;
  labels: string[] | null;
}

// A domain counts as the type that it is built on.
const DESCRIBE = `SELECT a.attname AS name,
  CASE t.typtype WHEN 'd' THEN format_type(t.typbasetype, t.typtypmod)
    ELSE format_type(t.oid, a.atttypmod) END AS spelling,
  (SELECT array_agg(enumlabel::text) FROM pg_enum WHERE enumtypid IN (t.oid, t.typbasetype)) AS labels
FROM pg_attribute a JOIN pg_type t ON t.oid = a.atttypid
WHERE a.attrelid = to_regclass(concat_ws('.', quote_ident($1), quote_ident($2))) AND a.attnum > 0`;

/** PostgreSQL. */
export const postgres: Dialect = {
  async readColumns(manager, { schema, tableName }) {
    const rows = await manager.query<Described[]>(DESCRIBE, [schema || null, tableName]);
    return rows.map(({ name, spelling, labels }) => ({
      name,
      spelling,
      type: labels === null ? readColumnType(spelling) : { kind: 'text', name: 'enum', labels },
    }));
  },

  selectRows(table, columns, rows) {
    // Parameters take their type and collation from a first row that selects nothing from the real columns.
    const model = {
      at: -1,
      parameters: columns.map(({ sql }) => `(SELECT ${sql} FROM ${table} WHERE false)`),
    };
    const names = ['at', ...columns.map((_, index) => `v${index}`)].join(', ');
    return `SELECT * FROM (VALUES ${tuplesOf([model, ...rows])}) given (${names}) WHERE at >= 0`;
  },
};
