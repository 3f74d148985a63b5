import { isFields } from '../rule/kinds.js';

// PostgreSQL's, then those of MariaDB and MySQL.
const CODES = new Set<unknown>(['23505', 'ER_DUP_ENTRY', 'ER_DUP_ENTRY_WITH_KEY_NAME']);
// sql.js gives no code. Anchored, since other errors quote what users typed.
const SQLITE_MESSAGE = /^(SQLITE_CONSTRAINT\w*: )?UNIQUE constraint failed: /;
const MAX_CAUSES = 8;

/** Whether the error, or what caused it, is a database's refusal of a duplicate in a unique index or primary key. */
export function isUniqueViolation(error: unknown): boolean {
  let each = error;
  for (let depth = 0; depth < MAX_CAUSES && isFields(each); depth++) {
    if (CODES.has(each.code) || SQLITE_MESSAGE.test(String(each.message))) return true;
    each = each.driverError ?? each.cause;
  }
  return false;
}
