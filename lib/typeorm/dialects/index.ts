import { RulesConfigError } from '../../rule/errors.js';
import type { Dialect } from './dialect.js';
import { mysql } from './mysql.js';
import { postgres } from './postgres.js';
import { sqlite } from './sqlite.js';

const DIALECTS: Record<string, Dialect | undefined> = {
  postgres,
  mysql,
  mariadb: mysql,
  sqlite,
  'better-sqlite3': sqlite,
  sqljs: sqlite,
};

/** The dialect for a data source's `type`. */
export function dialectOf(type: string): Dialect {
  const dialect = DIALECTS[type];
  if (dialect !== undefined) return dialect;
  throw new RulesConfigError(
    `TypeOrmLookup supports ${Object.keys(DIALECTS).join(', ')}, but not ${type}. Provide a Lookup of your own.`,
  );
}
