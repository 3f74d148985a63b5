import type { JsonSchema } from '../rule/json-schema.js';
import { KEYWORDS_OF, typesOf } from './combine.js';

const UNCHANGED: readonly string[] = [
  ...KEYWORDS_OF.string,
  ...['minimum', 'maximum', 'multipleOf', 'minItems', 'maxItems', 'uniqueItems'],
  ...['required', 'minProperties', 'maxProperties', 'enum', 'format', 'discriminator'],
  ...['title', 'description', 'default', 'example', 'deprecated', 'readOnly', 'writeOnly'],
];

const TRANSLATED: readonly string[] = [
  ...['type', 'const', 'exclusiveMinimum', 'exclusiveMaximum', '$ref'],
  ...['items', 'properties', 'additionalProperties', 'allOf', 'anyOf', 'oneOf', 'not'],
];

/** A schema of draft 2020-12 in the dialect of OpenAPI 3.0. What that lacks is left out. */
export function toOpenApi(schema: JsonSchema): JsonSchema {
  const { $ref, items, properties, additionalProperties: others, not, oneOf } = schema;
  if ($ref !== undefined && Object.keys(schema).length === 1) return { $ref };
  const { anyOf: ofTypes, ...type } = typeOf(schema);
  const result: JsonSchema = {
    ...type,
    ...Object.fromEntries(Object.entries(schema).filter(([keyword]) => isUnchanged(keyword))),
    ...boundOf(schema, 'minimum', 'exclusiveMinimum', 1),
    ...boundOf(schema, 'maximum', 'exclusiveMaximum', -1),
  };
  if ('const' in schema) result.enum = [schema.const];
  if (items !== undefined && !('prefixItems' in schema)) result.items = toOpenApi(items);
  if (properties !== undefined)
    result.properties = Object.fromEntries(
      Object.entries(properties).map(([key, each]) => [key, toOpenApi(each)]),
    );
  if (others !== undefined && !('patternProperties' in schema))
    result.additionalProperties = typeof others === 'boolean' ? others : toOpenApi(others);
  // Leaving a keyword out of these two would make them refuse more.
  if (not !== undefined && isTranslatable(not)) result.not = toOpenApi(not);
  if (oneOf?.every(isTranslatable)) result.oneOf = oneOf.map(toOpenApi);

  const [alternatives, ...more] = [ofTypes, schema.anyOf?.map(toOpenApi)].filter(
    (each) => each !== undefined,
  );
  // Keywords beside a reference would be ignored.
  const parts = [
    ...($ref === undefined ? [] : [{ $ref }]),
    ...(schema.allOf ?? []).map(toOpenApi),
    ...more.map((anyOf) => ({ anyOf })),
  ];
  return {
    ...result,
    ...(alternatives && { anyOf: alternatives }),
    ...(parts.length > 0 && { allOf: parts }),
  };
}

function isUnchanged(keyword: string): boolean {
  return UNCHANGED.includes(keyword) || keyword.startsWith('x-');
}

function isTranslatable(schema: JsonSchema): boolean {
  const { items, properties = {}, additionalProperties, not, allOf = [], anyOf = [], oneOf = [] } = schema;
  const inner = [
    items,
    additionalProperties,
    not,
    ...Object.values(properties),
    ...allOf,
    ...anyOf,
    ...oneOf,
  ];
  return (
    Object.keys(schema).every((keyword) => isUnchanged(keyword) || TRANSLATED.includes(keyword)) &&
    inner.every((each) => typeof each !== 'object' || isTranslatable(each))
  );
}

/** It has one type at a time, `nullable` in place of the type `null`, and no array without `items`. */
function typeOf(schema: JsonSchema): JsonSchema {
  const all = typesOf(schema);
  if (all === undefined) return {};
  const nullable = all.includes('null') && { nullable: true };
  const each = all
    .filter((type) => type !== 'null')
    .map((type): JsonSchema => ({ type, ...nullable, ...(type === 'array' && { items: {} }) }));
  if (each.length === 0) return { type: 'object', nullable: true, enum: [null] };
  return each.length === 1 ? each[0] : { anyOf: each };
}

/** Exclusiveness is a flag on the bound. */
function boundOf(schema: JsonSchema, inclusive: string, exclusive: string, inwards: 1 | -1): JsonSchema {
  const [closed, open] = [schema[inclusive], schema[exclusive]];
  if (typeof open !== 'number' || (typeof closed === 'number' && (closed - open) * inwards > 0)) return {};
  return { [inclusive]: open, [exclusive]: true };
}
