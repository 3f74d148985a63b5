import { DefaultValuePipe } from '@nestjs/common';
import { classParts } from '../json-schema/class-schema.js';
import { allOf, KEYWORDS_OF } from '../json-schema/combine.js';
import { valueSchema } from '../json-schema/value-schema.js';
import type { View } from '../json-schema/view.js';
import { isHidden } from '../mapped-types/swagger-metadata.js';
import { type Parameter, type ParameterTarget, targetOf } from '../nest/handlers/parameter.js';
import { locating } from '../rule/errors.js';
import type { JsonSchema } from '../rule/json-schema.js';
import type { Class, Fields } from '../rule/kinds.js';
import { schemaSourceOf } from '../standard-schema/schema-source.js';
import type { Components } from './components.js';
import { swaggerSchema, writtenOptions } from './property-options.js';

/** What `@ApiQuery`, `@ApiBody` and their kin record. */
export interface ApiParameter extends Fields {
  readonly in: string;
  readonly name?: string;
}

const LOCATIONS: Readonly<Record<string, string>> = { query: 'query', param: 'path', header: 'header' };

/** Swagger lays an entry over what it found on the class, which describes JSON, and the plain use at that. */
const BLANK = Object.fromEntries(
  [...Object.values(KEYWORDS_OF).flat(), 'nullable', 'default', 'isArray', 'allOf'].map((key) => [
    key,
    undefined,
  ]),
);

/** The entries for a handler's checked parameters. It adds the classes that they refer to to `used`. */
export function describeParameters(
  checked: readonly Parameter[],
  components: Components,
  used: Set<Class>,
  uploadField: string | undefined,
): ApiParameter[] {
  const entries: ApiParameter[] = [];
  const inBody: JsonSchema[] = [];
  const named: [string, JsonSchema][] = [];
  const required: string[] = [];
  let needsBody = false;

  for (const parameter of checked.flatMap((each) => describable(each, checked))) {
    const { source = '', name, title } = parameter;
    const target = locating(title, () => targetOf(parameter));
    const view = components.viewOf(target.options);
    const { shape } = target.model;
    if (source === 'body') {
      const value = describeValue(parameter, target, view, components, used);
      if (name === undefined) inBody.push(value.schema);
      else named.push([name, value.schema]);
      if (name !== undefined && value.required) required.push(name);
      needsBody ||= value.required;
    } else if (source in LOCATIONS && name !== undefined) {
      const value = describeValue(parameter, target, view, components, used);
      entries.push(entryOf(LOCATIONS[source], name, value.schema, value.required));
    } else if (source in LOCATIONS && shape.kind === 'class') {
      entries.push(...describeFields(LOCATIONS[source], shape.type, view, components, used));
    }
  }
  if (uploadField !== undefined) {
    named.push([uploadField, { type: 'string', format: 'binary' }]);
    required.push(uploadField);
    needsBody = true;
  }
  if (named.length > 0)
    inBody.push({
      type: 'object',
      properties: Object.fromEntries(named),
      ...(required.length > 0 && { required }),
    });
  const body = inBody.length > 0 ? [entryOf('body', undefined, allOf(...inBody), needsBody)] : [];
  return [...entries, ...body];
}

/** Where the user has an entry too, it wins. One that gives no type, but only a description, gets our schema. */
export function mergeParameters(
  ours: readonly ApiParameter[],
  theirs: readonly ApiParameter[],
): ApiParameter[] {
  const completed = theirs.map((entry) => {
    const own = ours.find((each) => isSameParameter(each, entry));
    // @ApiBody fills in String where no type is given.
    const isTyped = entry.type !== undefined && !(entry.in === 'body' && entry.type === String);
    const isComplete = isTyped || entry.isArray || ['schema', 'content', 'enum'].some((key) => key in entry);
    return own === undefined || isComplete ? entry : { ...own, ...entry };
  });
  return [...completed, ...ours.filter((own) => !theirs.some((entry) => isSameParameter(own, entry)))];
}

export function isSameParameter(first: ApiParameter, second: ApiParameter): boolean {
  const nameOf = ({ in: location, name }: ApiParameter): string | undefined =>
    location === 'header' ? name?.toLowerCase() : name;
  return first.in === second.in && (first.in === 'body' || nameOf(first) === nameOf(second));
}

/** With a plain type, Swagger takes `schema` as it is. */
export function entryOf(
  location: string,
  name: string | undefined,
  schema: JsonSchema,
  required: boolean,
): ApiParameter {
  return {
    ...BLANK,
    in: location,
    name,
    required: required || location === 'path',
    type: String,
    schema: swaggerSchema(schema),
  };
}

/** Swagger itself reads another library's schema. Rules behind that, or behind a pipe that makes an object, see no input. */
function describable(parameter: Parameter, all: readonly Parameter[]): Parameter[] {
  const { schema, index, source, pipes, beforePipes, type } = parameter;
  const made = schemaSourceOf(schema);
  if (made !== undefined)
    return [
      { ...parameter, schema: undefined, type: made.type, declaration: { rules: [], options: made.options } },
    ];
  const isPlain = [String, Number, Boolean, BigInt, Date, Array, Object, undefined].includes(type as never);
  const isMadeByPipe =
    pipes.length > 0 && !beforePipes && !isPlain && source !== 'body' && parameter.name !== undefined;
  return isMadeByPipe || all.some((other) => other.index === index && other.schema) ? [] : [parameter];
}

function describeValue(
  { source, pipes }: Parameter,
  { model, emptyIfAbsent }: ParameterTarget,
  view: View,
  components: Components,
  used: Set<Class>,
): { schema: JsonSchema; required: boolean } {
  const { schema, required } = valueSchema(model, view, components.styleFor(used, source !== 'body'));
  const hasDefault = pipes.some((pipe) => pipe instanceof DefaultValuePipe);
  return { schema, required: (required || emptyIfAbsent) && !hasDefault };
}

function describeFields(
  location: string,
  type: Class,
  view: View,
  components: Components,
  used: Set<Class>,
): ApiParameter[] {
  // So that Swagger, which expands the class too, comes to the same names.
  components.describe(type, components.viewOf());
  const { properties } = classParts(type, view, components.styleFor(used, true));
  return properties
    .filter(({ key }) => !isHidden(type, key))
    .map((property) =>
      writtenOptions(type, property.key) === undefined
        ? entryOf(location, property.name, property.schema, property.required)
        : {
            ...BLANK,
            name: property.name,
            ...components.optionsFor(type, property, view.partial),
            in: location,
            ...(location === 'path' && { required: true }),
          },
    );
}
