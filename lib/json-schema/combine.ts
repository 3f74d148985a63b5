import type { JsonSchema, JsonType } from '../rule/json-schema.js';

/** The keywords that apply to one type only. */
export const KEYWORDS_OF = {
  string: ['minLength', 'maxLength', 'pattern'],
  number: ['minimum', 'maximum', 'exclusiveMinimum', 'exclusiveMaximum', 'multipleOf'],
  array: ['items', 'minItems', 'maxItems', 'uniqueItems'],
  object: ['properties', 'additionalProperties', 'required', 'minProperties', 'maxProperties'],
} as const;

const LOWER_BOUND = /^(?:min(?:imum|Length|Items|Properties)|exclusiveMinimum)$/;
const UPPER_BOUND = /^(?:max(?:imum|Length|Items|Properties)|exclusiveMaximum)$/;

/** Their meaning depends on the keywords beside them. */
const DEPENDENT =
  /^(?:(?:additional|pattern|unevaluated)Properties|properties|(?:prefix|unevaluated)Items|if|then|else|(?:min|max)?[cC]ontains)$/;

/** What all of them accept, as flat as it can be written. */
export function allOf(...schemas: readonly JsonSchema[]): JsonSchema {
  return schemas.reduce(both, {});
}

/** What any of them accepts. */
export function anyOf(schemas: readonly JsonSchema[]): JsonSchema {
  if (schemas.some(isEmpty)) return {};
  return schemas.length === 1 ? schemas[0] : { anyOf: [...schemas] };
}

export function typesOf({ type }: JsonSchema): JsonType[] | undefined {
  return type === undefined ? undefined : [type].flat();
}

export function isEmpty(schema: JsonSchema): boolean {
  return Object.keys(schema).length === 0;
}

/** Only these keywords, also among the parts. The result accepts at least what the schema does. */
export function only(schema: JsonSchema, keywords: readonly string[]): JsonSchema {
  const own = Object.entries(schema).filter(
    ([keyword]) => keywords.includes(keyword) && !(keyword === 'items' && 'prefixItems' in schema),
  );
  const narrow = (parts: JsonSchema[] = []): JsonSchema[] => parts.map((part) => only(part, keywords));
  return allOf(
    Object.fromEntries(own),
    ...narrow(schema.allOf),
    schema.anyOf ? anyOf(narrow(schema.anyOf)) : {},
  );
}

/** The same schema without the keywords and alternatives that its types rule out. */
export function tidy(schema: JsonSchema, outer?: readonly JsonType[]): JsonSchema {
  const { type: _type, allOf: parts = [], anyOf: alternatives, ...rest } = schema;
  const own = typesOf(schema) ?? (schema.enum && [...new Set(schema.enum.map(typeOfValue))]);
  const types = own && outer ? common(own, outer) : (own ?? outer);
  if (types?.length === 0 || schema.enum?.length === 0) return { not: {} };

  const idle = Object.entries(KEYWORDS_OF).flatMap(([type, keywords]): readonly string[] =>
    types && common(types, [type as JsonType]).length === 0 ? keywords : [],
  );
  const possible = alternatives?.map((part) => tidy(part, types)).filter((part) => !refusesAll(part));
  if (possible?.length === 0) return { not: {} };
  return allOf(
    own && types ? { type: types.length === 1 ? types[0] : [...types] } : {},
    Object.fromEntries(Object.entries(rest).filter(([keyword]) => !idle.includes(keyword))),
    ...parts.map((part) => tidy(part, types)),
    possible ? anyOf(possible) : {},
  );
}

/** What the schema accepts, and `null`. */
export function orNull(schema: JsonSchema): JsonSchema {
  if (refusesAll(schema)) return { type: 'null' };
  const isPlain = ['$ref', 'allOf', 'anyOf', 'oneOf', 'not', 'const', 'if'].every((key) => !(key in schema));
  if (!isPlain) return { anyOf: [schema, { type: 'null' }] };
  const types = typesOf(schema)?.filter((type) => type !== 'null');
  return {
    ...schema,
    ...(types && { type: types.length === 0 ? 'null' : [...types, 'null'] }),
    ...(schema.enum && { enum: [...new Set([...schema.enum, null])] }),
  };
}

function refusesAll({ not }: JsonSchema): boolean {
  return not !== undefined && isEmpty(not);
}

function both(first: JsonSchema, second: JsonSchema): JsonSchema {
  const entries = Object.entries(second).filter(([, value]) => value !== undefined);
  const hasDependent = (schema: JsonSchema): boolean =>
    Object.keys(schema).some((key) => DEPENDENT.test(key));
  const staysApart =
    (hasDependent(first) && hasDependent(second)) ||
    ('items' in first && 'prefixItems' in second) ||
    ('prefixItems' in first && 'items' in second);
  if (staysApart) return { ...first, allOf: [...(first.allOf ?? []), Object.fromEntries(entries)] };

  const result = { ...first };
  const apart: JsonSchema[] = [];
  for (const [keyword, value] of entries) {
    const merged = keyword in result ? merge(keyword, result[keyword], value) : value;
    if (merged === undefined) apart.push({ [keyword]: value });
    else result[keyword] = merged;
  }
  return apart.length === 0 ? result : { ...result, allOf: [...(result.allOf ?? []), ...apart] };
}

/** `undefined` if one keyword cannot say both. */
function merge(keyword: string, first: unknown, second: unknown): unknown {
  if (JSON.stringify(first) === JSON.stringify(second)) return first;
  if (LOWER_BOUND.test(keyword)) return Math.max(first as number, second as number);
  if (UPPER_BOUND.test(keyword)) return Math.min(first as number, second as number);
  if (keyword === 'items') return tidy(both(first as JsonSchema, second as JsonSchema));
  const [left, right] = [[first].flat(), [second].flat()];
  if (keyword === 'required' || keyword === 'allOf') return [...new Set([...left, ...right])];
  if (keyword === 'enum') {
    const texts = right.map((value) => JSON.stringify(value));
    return left.every((value) => typeof value !== 'object' || value === null)
      ? left.filter((value) => texts.includes(JSON.stringify(value)))
      : undefined;
  }
  if (keyword !== 'type') return undefined;
  const types = common(left as JsonType[], right as JsonType[]);
  return types.length === 1 ? types[0] : types;
}

function common(first: readonly JsonType[], second: readonly JsonType[]): JsonType[] {
  const admits = (types: readonly JsonType[], type: JsonType): boolean =>
    types.includes(type) || (type === 'integer' && types.includes('number'));
  return [...new Set([...first, ...second])].filter((type) => admits(first, type) && admits(second, type));
}

function typeOfValue(value: unknown): JsonType {
  if (value === null) return 'null';
  return Array.isArray(value) ? 'array' : (typeof value as JsonType);
}
