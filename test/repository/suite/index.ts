import { batches } from './batches.js';
import { columnTypes } from './column-types.js';
import type { Database } from './database.js';
import { exists } from './exists.js';
import { mappings } from './mappings.js';
import { race } from './race.js';
import { unique } from './unique.js';

/** What must hold on every database. */
export function describeRepositoryRules(database: Database): void {
  describe('Unique', () => unique(database));
  describe('Exists', () => exists(database));
  describe('batches', () => batches(database));
  describe('column types', () => columnTypes(database));
  describe('mappings', () => mappings(database));
  describe('a race', () => race(database));
}
