import type { Class } from '../rule/kinds.js';
import type { ValidateOptions } from '../rule/options.js';

/** What a schema of `toStandardSchema` was made from, so that a route can run it with the application's validators. */
export interface SchemaSource {
  readonly type: Class;
  readonly options: ValidateOptions;
}

export const SCHEMA_SOURCE = Symbol.for('nestjs-rules:schema-source');

export function schemaSourceOf(schema: unknown): SchemaSource | undefined {
  return (schema as { [SCHEMA_SOURCE]?: SchemaSource } | undefined)?.[SCHEMA_SOURCE];
}
