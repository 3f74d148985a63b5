import { droppedDefaults, propertiesRead } from '../engine/binding.js';
import { isParser } from '../engine/parsing.js';
import { classModelOf, type PropertyModel } from '../model/class-model.js';
import { probe } from '../model/typing.js';
import type { JsonSchema } from '../rule/json-schema.js';
import { type Class, isJsonScalar } from '../rule/kinds.js';
import { allOf, only } from './combine.js';
import { foreignSchema } from './foreign-schema.js';
import { ruleKeywords } from './rule-keywords.js';
import { absenceOf, presentSchema, withLabel, withNull } from './value-schema.js';
import { foreignOptionsOf, type Style, type View } from './view.js';

/** One key of the input. */
export interface PropertySchema {
  /** The class's property, and its name in the input. */
  readonly key: string;
  readonly name: string;
  readonly schema: JsonSchema;
  readonly required: boolean;
  /** Nothing gives it a value when it is left out. */
  readonly onlyIfSent: boolean;
}

/** A class's schema in parts. */
export interface ClassParts {
  readonly properties: readonly PropertySchema[];
  /** What is said of the object as a whole. */
  readonly whole: JsonSchema;
}

export function classSchema(type: Class, view: View, style: Style): JsonSchema {
  const { properties, whole } = classParts(type, view, style);
  const byName = new Map<string, JsonSchema>();
  for (const { name, schema } of properties) byName.set(name, allOf(byName.get(name) ?? {}, schema));
  const required = new Set([
    ...properties.filter((property) => property.required).map(({ name }) => name),
    ...(whole.required ?? []),
  ]);
  return {
    type: 'object',
    properties: Object.fromEntries(byName),
    ...whole,
    ...(required.size > 0 && { required: [...required] }),
  };
}

export function classParts(type: Class, outer: View, style: Style): ClassParts {
  const model = classModelOf(type);
  const [pass] = outer.selection.inSequence(outer.ignoresClassSequence ? undefined : model.sequence);
  // Input is accepted only if all passes of a sequence accept it.
  const view: View = { ...outer, selection: pass.allAtOnce() };
  const binding = {
    fromText: false,
    unknown: 'strip',
    partial: view.partial,
    groups: view.groups,
    foreign: foreignOptionsOf(view, style),
  } as const;
  const properties = propertiesRead(type, binding).map((property) =>
    propertySchema(type, property, view, style),
  );
  if (view.tag !== undefined)
    properties.push({ key: view.tag, name: view.tag, schema: {}, required: false, onlyIfSent: true });

  const sentAs = (path: string): string | undefined =>
    view.partial ? undefined : properties.find(({ key, onlyIfSent }) => key === path && onlyIfSent)?.name;
  // The object has been bound by then, so what a rule says of its size or its values need not hold for the input.
  const whole = only(ruleKeywords(model.whole.rules, view.selection, style.canonical, sentAs), ['required']);
  return {
    properties,
    whole: withLabel({ ...whole, ...(view.rejectsUnknown && { additionalProperties: false }) }, model.label),
  };
}

function propertySchema(type: Class, property: PropertyModel, outer: View, style: Style): PropertySchema {
  const { field, value, transformation, hasSetter } = property;
  const view: View = { ...outer, partial: false, ignoresClassSequence: false, tag: undefined };
  const foreign = foreignSchema(type, property, view, style);
  const own = absenceOf(value, view);
  const isTransformed = transformation.transforms.length > 0 || hasSetter;
  const isUnknown = (isTransformed || foreign.isConditional) && !style.canonical;
  const isParsed = value.rules.some(isParser);
  const refusesNull = own.refusesNull || (foreign.refusesNull && !isParsed);
  const schema = isUnknown
    ? {}
    : withNull(presentSchema(value, view, style, foreign.keywords), refusesNull, style);

  const initial = droppedDefaults(type, outer.partial).includes(field.key)
    ? undefined
    : defaultOf(type, field.key);
  const isFilledIn = hasSetter || (isTransformed && transformation.exposed) || isParsed;
  const onlyIfSent = initial === undefined && (!isFilledIn || style.canonical);
  const isRefused = (own.refusesUndefined || foreign.refusesUndefined) && !foreign.isConditional;
  const showsDefault = !field.sensitive && isConstant(initial, type, field.key);
  return {
    key: field.key,
    name: field.name,
    schema: withLabel({ ...schema, ...(showsDefault && { default: structuredClone(initial) }) }, field.label),
    required: isRefused && onlyIfSent && !outer.partial && !property.partial,
    onlyIfSent,
  };
}

function defaultOf(type: Class, key: string): unknown {
  const defaults = classModelOf(type).defaults();
  return Object.hasOwn(defaults, key) ? defaults[key] : undefined;
}

/** Plain data that a second instance has too, unlike a fresh id. */
function isConstant(initial: unknown, type: Class, key: string): boolean {
  const isPlain = Array.isArray(initial) ? initial.every(isJsonScalar) : isJsonScalar(initial);
  return isPlain && JSON.stringify(probe(type)[key]) === JSON.stringify(initial);
}
