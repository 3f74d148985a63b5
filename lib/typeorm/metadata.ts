import type { Driver, EntityMetadata } from 'typeorm';
import { RulesConfigError } from '../rule/errors.js';
import { readColumnType } from './column-type.js';

/** What an entity declares about a column. TypeORM does not export the class. */
export type ColumnMetadata = EntityMetadata['columns'][number];

const SERIALIZED = new Set<unknown>(['simple-array', 'simple-json']);

/** The column for a property, an embedded path (`address.zip`), a relation or a name in the database. */
export function declaredColumn(metadata: EntityMetadata, field: string): ColumnMetadata {
  const column = metadata.findColumnWithPropertyPath(field) ?? metadata.findColumnWithDatabaseName(field);
  if (column !== undefined && !column.isVirtualProperty) return column;
  const known = metadata.columns.filter((each) => !each.isVirtualProperty).map((each) => each.propertyPath);
  throw new RulesConfigError(`${metadata.name} has no column "${field}". It has: ${known.join(', ')}.`);
}

/** Throws if the entity's declaration already shows that the field cannot be compared. */
export function verifyField(metadata: EntityMetadata, field: string, driver: Driver): void {
  const column = declaredColumn(metadata, field);
  const { isArray, type } = column;
  // A view's columns declare no type.
  if (!type) return;
  const name = SERIALIZED.has(type) ? String(type) : `${driver.normalizeType(column)}${isArray ? '[]' : ''}`;
  if (readColumnType(name) === undefined) throw cannotCompare(column, name);
}

/** The error for a column of a type whose valid values are unknown here. */
export function cannotCompare({ entityMetadata, propertyPath }: ColumnMetadata, type: string): Error {
  return new RulesConfigError(
    `TypeOrmLookup cannot compare ${entityMetadata.name}.${propertyPath}, of type "${type}". Write a validator for it.`,
  );
}

/** The primary key, for a `purpose` that can name only one value. */
export function onlyKeyOf({ name, primaryColumns }: EntityMetadata, purpose: string): ColumnMetadata {
  if (primaryColumns.length === 1) return primaryColumns[0];
  const found = primaryColumns.map((column) => column.propertyPath).join(' and ') || 'none';
  throw new RulesConfigError(`${purpose} needs a primary key of one column, and ${name} has ${found}.`);
}

/** The columns that tell loaded rows apart. */
export function rowKeysOf({ name, primaryColumns }: EntityMetadata): ColumnMetadata[] {
  if (primaryColumns.length > 0) return primaryColumns;
  throw new RulesConfigError(`attach needs a primary key, and ${name} has none.`);
}
