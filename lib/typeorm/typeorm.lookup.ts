import { Inject, Injectable } from '@nestjs/common';
import { ModulesContainer } from '@nestjs/core';
import type { Lookup, LookupNeeds, LookupQuery, LookupSource, LookupValue } from '../repository/lookup.js';
import { areEqual, storedValues } from './compare-values.js';
import { DataSources } from './data-sources.js';
import { findRows } from './find-rows.js';
import { onlyKeyOf, rowKeysOf, verifyField } from './metadata.js';
import { SchemaCache } from './schema-cache.js';
import { Table } from './table.js';
import { isUniqueViolation } from './unique-violation.js';

/**
 * Answers `Unique` and `Exists` from the application's TypeORM data sources, on PostgreSQL, MariaDB, MySQL and
 * SQLite: `RulesModule.forRoot({ lookup: TypeOrmLookup })`.
 */
@Injectable()
export class TypeOrmLookup implements Lookup {
  private readonly dataSources: DataSources;
  private readonly schemas = new SchemaCache();

  constructor(@Inject(ModulesContainer) modules: ModulesContainer) {
    this.dataSources = new DataSources(modules);
  }

  async find(query: LookupQuery): Promise<unknown[]> {
    return findRows(this.tableOf(query), query);
  }

  primaryKey(source: LookupSource): string {
    return onlyKeyOf(this.tableOf(source).metadata, 'Exists without a field').propertyPath;
  }

  verify(source: LookupSource, { fields, ignores, loadRows }: LookupNeeds): void {
    const { metadata, driver } = this.tableOf(source);
    for (const field of fields) verifyField(metadata, field, driver);
    if (ignores) onlyKeyOf(metadata, 'ignore');
    if (loadRows) rowKeysOf(metadata);
  }

  async canHold(source: LookupSource, field: string, values: readonly LookupValue[]): Promise<boolean[]> {
    const table = this.tableOf(source);
    const stored = await storedValues(table, await table.column(field), values);
    return stored.map((value) => value !== undefined);
  }

  async equal(
    source: LookupSource,
    field: string,
    pairs: readonly (readonly [string, string])[],
  ): Promise<boolean[]> {
    const table = this.tableOf(source);
    return areEqual(table, await table.column(field), pairs);
  }

  isUniqueViolation(error: unknown): boolean {
    return isUniqueViolation(error);
  }

  private tableOf(source: LookupSource): Table {
    return new Table(this.dataSources.locate(source), this.schemas);
  }
}
