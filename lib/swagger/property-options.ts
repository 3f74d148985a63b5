import type { PropertySchema } from '../json-schema/class-schema.js';
import { toOpenApi } from '../json-schema/open-api.js';
import { API_PROPERTY, forPartial, pluginMetadataOf } from '../mapped-types/swagger-metadata.js';
import type { JsonSchema } from '../rule/json-schema.js';
import type { Class, Fields } from '../rule/kinds.js';
import { written } from './metadata.js';

/** The options that say what a value is, as against those that bound it. */
const STRUCTURE = [
  'type',
  'isArray',
  'items',
  'enum',
  'properties',
  'additionalProperties',
  'allOf',
  'anyOf',
  'oneOf',
  'discriminator',
];

/** The options of the property's `@ApiProperty`, if it has one. */
export function writtenOptions(type: Class, key: string): Fields | undefined {
  return written<Fields>(API_PROPERTY.options, type.prototype as object, key);
}

/** The options of an `@ApiProperty` that would say what the rules say. Each option that the user gave wins. */
export function propertyOptions(
  type: Class,
  { key, name, schema, required }: PropertySchema,
  partial: boolean,
  modelAt: (ref: string) => Class,
): Fields {
  const ours: Fields = { ...asOptions(schema, modelAt), required, ...(name !== key && { name }) };
  const given = writtenOptions(type, key);
  const theirs = given && partial ? forPartial(given) : (given ?? {});
  const knowsBetter = isVague(schema) && (given !== undefined || key in pluginMetadataOf(type));
  if (!knowsBetter && !saysStructure(type, key, theirs))
    return { ...ours, ...without(theirs, ['type', 'isArray']) };

  // A named type leaves room for the choices among its values.
  const keepsChoices = !('enum' in theirs) && !theirs.isArray && !('items' in theirs);
  return {
    ...without(
      ours,
      STRUCTURE.filter((option) => option !== 'enum' || !keepsChoices),
    ),
    ...theirs,
  };
}

/** A schema in the dialect of Swagger's documents, where `nullable` may stand beside a reference. */
export function swaggerSchema(schema: JsonSchema): JsonSchema {
  const { anyOf: [present, absent] = [], ...rest } = schema;
  return absent?.type === 'null' && schema.anyOf?.length === 2
    ? { ...toOpenApi({ ...present, ...rest }), nullable: true }
    : toOpenApi(schema);
}

function asOptions(given: JsonSchema, modelAt: (ref: string) => Class): Fields {
  const schema = swaggerSchema(given);
  const { $ref, allOf: parts = [], items, ...rest } = schema;
  const direct = $ref ?? (parts.length === 1 ? parts[0].$ref : undefined);
  // Swagger calls a function of this name, and then also finds the class from a response.
  if (direct !== undefined) return { ...rest, type: (): Class => modelAt(direct) };
  const ofItems = parts.length === 0 ? items?.$ref : undefined;
  if (ofItems !== undefined) return { ...rest, type: (): Class => modelAt(ofItems), isArray: true };

  // On an inline object, Swagger reads `required` as the property's own.
  const { required, ...keywords } = schema;
  const withRequired = required ? { ...keywords, allOf: [...parts, { required }] } : keywords;
  if (schema.type !== undefined) return withRequired;
  // Swagger insists on a type, and drops it again beside a combination.
  return { ...(!schema.anyOf && !schema.oneOf && { allOf: [{}] }), ...withRequired, type: Object };
}

/** The rules do not tell what it, or its items, are. */
function isVague(schema: JsonSchema): boolean {
  const types = [schema.type ?? []].flat().filter((type) => type !== 'null');
  if (types[0] === 'array') return isVague(schema.items ?? {});
  const telling = ['$ref', 'anyOf', 'oneOf', 'properties', 'additionalProperties'];
  return types.every((type) => type === 'object') && !telling.some((keyword) => keyword in schema);
}

/** `@ApiProperty()` records the type that TypeScript emitted, which is not the user's word. */
function saysStructure(type: Class, key: string, theirs: Fields): boolean {
  const prototype = type.prototype as object;
  const explicit = written<string[]>(API_PROPERTY.explicitOptions, prototype, key) ?? [];
  const namesType =
    explicit.includes('type') || theirs.type !== Reflect.getMetadata('design:type', prototype, key);
  return STRUCTURE.some((option) => theirs[option] && (option !== 'type' || namesType));
}

function without(options: Fields, names: readonly string[]): Fields {
  return Object.fromEntries(Object.entries(options).filter(([name]) => !names.includes(name)));
}
