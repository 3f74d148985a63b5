import { type ColumnType, readColumnType } from '../column-type.js';
import type { Dialect } from './dialect.js';

interface Described {
  name: string;
  spelling: string;
  charset: string | null;
  collation: string | null;
  bytes: string | number | null;
  clientCharset: string;
  version: string;
}

const DESCRIBE = `SELECT COLUMN_NAME AS name, COLUMN_TYPE AS spelling, CHARACTER_SET_NAME AS \`charset\`,
  COLLATION_NAME AS \`collation\`, CHARACTER_OCTET_LENGTH AS bytes,
  @@character_set_client AS clientCharset, VERSION() AS version
FROM information_schema.COLUMNS WHERE TABLE_SCHEMA = COALESCE(?, DATABASE()) AND TABLE_NAME = ?`;

// From the narrowest: the characters that a character set may lack.
const REPERTOIRES: readonly [charset: RegExp, doubtful: RegExp][] = [
  [/^(?!latin1$|utf8)/, /\P{ASCII}/u],
  [/^latin1$/, /[^\p{ASCII}\xa0-\xff]/u],
  [/^utf8(mb3)?$/, /[\u{10000}-\u{10ffff}]/u],
];
// Some releases of MariaDB refuse some UUIDs of versions 8 and up.
const UNUSUAL_UUID = /^.{14}[89a-f]/;
const WIDE_TIMESTAMPS = /^(11\.([5-9]|\d\d)|1[2-9]|[2-9]\d)\..*MariaDB/;

/** MariaDB and MySQL. */
export const mysql: Dialect = {
  async readColumns(manager, { database, tableName }) {
    const rows = await manager.query<Described[]>(DESCRIBE, [database || null, tableName]);
    return rows.map((row) => {
      const type = readColumnType(row.spelling);
      return { name: row.name, spelling: row.spelling, type: type && { ...type, ...detailsOf(type, row) } };
    });
  },

  selectRows(_table, columns, rows) {
    const selects = rows.map(({ at, parameters }) => {
      const values = parameters.map(
        (each, index) => `${columns[index].type.cast?.(each) ?? each} AS v${index}`,
      );
      return `SELECT ${[`${at} AS at`, ...values].join(', ')}`;
    });
    return selects.join(' UNION ALL ');
  },
};

/** Without a cast, text and numbers compare as doubles, and the connection's collation competes with the column's. */
function detailsOf(type: ColumnType, row: Described): Partial<ColumnType> {
  const castTo = (target: string): Partial<ColumnType> => ({
    cast: (value) => `CAST(${value} AS ${target})`,
  });
  switch (type.kind) {
    case 'text':
      return textDetailsOf(type, row);
    case 'integer':
      return castTo(type.unsigned ? 'UNSIGNED' : 'SIGNED');
    case 'decimal':
      return castTo(`DECIMAL(${type.size}, ${type.scale})`);
    case 'float':
    case 'date':
      return castTo(type.name);
    case 'uuid':
      return { ...castTo('UUID'), doubtful: UNUSUAL_UUID };
    case 'time':
      return castTo('TIME(6)');
    case 'timestamp': {
      const end = (WIDE_TIMESTAMPS.test(row.version) ? 2 ** 32 : 2 ** 31) * 1000 - 1;
      return { ...castTo('DATETIME(6)'), period: type.name === 'timestamp' ? [1000, end] : undefined };
    }
    default:
      return { maxBytes: Number(row.bytes) };
  }
}

function textDetailsOf({ name }: ColumnType, row: Described): Partial<ColumnType> {
  const { charset, collation, clientCharset, spelling, bytes } = row;
  const labels = [...spelling.matchAll(/'((?:[^']|'')*)'/g)].map(([, label]) =>
    label.replace(/(['\\])\1/g, '$1'),
  );
  const isUtf8 = charset?.startsWith('utf8');
  return {
    cast: (value) => `CONVERT(${value} USING ${charset}) COLLATE ${collation}`,
    doubtful: REPERTOIRES.find(([names]) => names.test(charset ?? '') || names.test(clientCharset))?.[1],
    labels: name === 'enum' ? labels : undefined,
    // The TEXT types count bytes. In another encoding than UTF-8, a character takes at least one.
    ...(name.endsWith('text') && (isUtf8 ? { maxBytes: Number(bytes) } : { size: Number(bytes) })),
  };
}
