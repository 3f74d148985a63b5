import type { LookupQuery } from '../repository/lookup.js';
import { type Fields, obtain } from '../rule/kinds.js';
import { rowKeysOf } from './metadata.js';
import { type Search, searchFor } from './search.js';
import { inChunks, Statement, type ValueRow } from './statement.js';
import type { Table } from './table.js';

type Hit = readonly [at: number, row: unknown];

/** Criteria as a derived table, and a correlated query for the rows that meet one of them. */
interface Part {
  readonly wanted: string;
  readonly select: (selection: string) => string;
}

/** For each criterion: its entity, or `true` if that is not wanted, or `undefined`. The database does the matching. */
export async function findRows(table: Table, query: LookupQuery): Promise<unknown[]> {
  const search = await searchFor(table, query);
  const found = new Map<number | undefined, unknown>();
  for (const chunk of inChunks(search.rows)) {
    // Stops long work only: a client that leaves during a single query is no fault to log.
    if (chunk[0].at > 0) query.signal.throwIfAborted();
    const hits = await (query.loadRows ? loadEntities : findPositions)(table, search, chunk);
    for (const [at, row] of hits) found.set(at, row);
  }
  return search.positions.map((at) => found.get(at));
}

async function findPositions(table: Table, search: Search, rows: readonly ValueRow[]): Promise<Hit[]> {
  const statement = new Statement(table);
  const sql = partsOf(table, search, rows, statement)
    .map(({ wanted, select }) => `SELECT wanted.at FROM ${wanted} WHERE EXISTS (${select('1')})`)
    .join(' UNION ALL ');
  // Some drivers give integers as text.
  return (await table.rowsOf<Fields>(sql, statement.parameters)).map(({ at }) => [Number(at), true]);
}

/** Picks one key for each criterion first, so that a million matching rows are not all loaded. */
async function loadEntities(table: Table, search: Search, rows: readonly ValueRow[]): Promise<Hit[]> {
  const quote = (name: string): string => table.driver.escape(name);
  const keys = rowKeysOf(table.metadata).map(({ databaseName }) => quote(databaseName));
  // The parts of a composite key must come from the same row.
  const order = keys.length > 1 ? ` ORDER BY ${keys.map((key) => `candidate.${key}`).join(', ')}` : '';
  const statement = new Statement(table);
  const picks = partsOf(table, search, rows, statement).map(({ wanted, select }) => {
    const picked = keys.map((key, index) => `(${select(`candidate.${key}`)}${order} LIMIT 1) AS k${index}`);
    // The LIMIT keeps a planner from merging this into the join, where it might pick again for each row.
    return `SELECT * FROM (SELECT wanted.at, ${picked.join(', ')} FROM ${wanted} LIMIT ${rows.length}) picked`;
  });

  const isPicked = keys.map((key, index) => `${quote('entity')}.${key} = hit.k${index}`).join(' AND ');
  const builder = table
    .select('entity', search.withDeleted)
    .innerJoin(`(${picks.join(' UNION ALL ')})`, 'hit', isPicked, statement.parameters)
    .addSelect('hit.at', 'hit_at')
    // As `find` does, this loads eager relations.
    .setFindOptions({});
  keys.forEach((key, index) => builder.addSelect(`${quote('entity')}.${key}`, `hit_k${index}`));
  const { raw, entities } = await table.run(builder, () => builder.getRawAndEntities<Fields>());

  // TypeORM makes one entity for each key, in the order in which the keys first appear.
  const indexes = new Map<string, number>();
  return raw.map((row) => {
    const key = JSON.stringify(
      keys.map((_, index) => row[`hit_k${index}`]),
      spellBigInt,
    );
    return [Number(row.hit_at), entities[obtain(indexes, key, () => indexes.size)]];
  });
}

/** One part for each set of empty fields, since `IS NULL` can use an index and a null-safe `=` often cannot. */
function partsOf(table: Table, search: Search, rows: readonly ValueRow[], statement: Statement): Part[] {
  const { matched, ignored, withDeleted } = search;
  const byNulls = new Map<string, ValueRow[]>();
  for (const row of rows) {
    obtain(byNulls, matched.map((_, index) => row.values[index] === null).join(), () => []).push(row);
  }

  return [...byNulls.values()].map((group) => {
    const conditions = matched.map(({ sql }, index) =>
      group[0].values[index] === null ? `candidate.${sql} IS NULL` : `candidate.${sql} = wanted.v${index}`,
    );
    const id = `wanted.v${matched.length}`;
    if (ignored !== undefined) conditions.push(`(${id} IS NULL OR candidate.${ignored.sql} <> ${id})`);
    const candidates = table.select('candidate', withDeleted).where(conditions.join(' AND '));
    Object.assign(statement.parameters, candidates.getParameters());
    return {
      wanted: statement.wanted(ignored === undefined ? matched : [...matched, ignored], group),
      select: (selection) => candidates.select(selection).getQuery(),
    };
  });
}

function spellBigInt(_key: string, value: unknown): unknown {
  return typeof value === 'bigint' ? String(value) : value;
}
