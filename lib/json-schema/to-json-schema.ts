import { requireOneOf, verifyOptions } from '../engine/settings.js';
import { requireClass } from '../engine/targets.js';
import { hasRules } from '../model/shape.js';
import type { JsonSchema } from '../rule/json-schema.js';
import type { Class } from '../rule/kinds.js';
import type { ValidateOptions } from '../rule/options.js';
import { classSchema } from './class-schema.js';
import { Definitions, safeName } from './definitions.js';
import { toOpenApi } from './open-api.js';
import { type Style, viewOf } from './view.js';

/** The options of `toJsonSchema`. Those that it shares with `validate` mean the same. */
export interface JsonSchemaOptions extends Pick<
  ValidateOptions,
  'groups' | 'sequence' | 'partial' | 'unknown'
> {
  /** Default `'draft-2020-12'`. */
  target?: 'draft-2020-12' | 'openapi-3.0';
  /** Describes each value's customary form, such as `format: 'email'`, and so may refuse a rare one that is valid. */
  canonical?: boolean;
}

/** The JSON that a class accepts. What cannot be expressed is left out, so it never refuses what the rules accept. */
export function toJsonSchema(type: Class, options: JsonSchemaOptions = {}): JsonSchema {
  requireClass(type);
  verifyOptions(options);
  const { target = 'draft-2020-12', canonical = false } = options;
  requireOneOf('target', target, ['draft-2020-12', 'openapi-3.0']);
  const openApi = target === 'openapi-3.0';
  const dialect = openApi ? {} : { $schema: 'https://json-schema.org/draft/2020-12/schema' };
  if (!hasRules(type)) return dialect;

  const definitions = new Definitions(({ name }) => safeName(name));
  const folder = openApi ? '#/components/schemas' : '#/$defs';
  const style: Style = {
    canonical,
    openApi,
    refTo: (nested, view) => `${folder}/${definitions.obtain(nested, view).name}`,
  };
  const finish = (schema: JsonSchema): JsonSchema => (openApi ? toOpenApi(schema) : schema);

  const root = { ...dialect, ...finish(classSchema(type, viewOf(options), style)) };
  const named: [string, JsonSchema][] = [];
  for (const each of definitions.all)
    named.push([each.name, finish(classSchema(each.type, each.view, style))]);
  if (named.length === 0) return root;
  const schemas = Object.fromEntries(named);
  return { ...root, ...(openApi ? { components: { schemas } } : { $defs: schemas }) };
}
