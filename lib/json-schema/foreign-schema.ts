import { type Declaration, declarationsOf, IF_SENT } from '../foreign/storage.js';
import type { PropertyModel } from '../model/class-model.js';
import { containerOf, shapeOfType, unionOf } from '../model/shape.js';
import { classesNamedBy } from '../model/transformer.js';
import { modelValue, type ValueModel } from '../model/value-model.js';
import type { JsonSchema } from '../rule/json-schema.js';
import type { Class } from '../rule/kinds.js';
import { allOf, anyOf, tidy } from './combine.js';
import { constraintKeywords } from './foreign-constraints.js';
import { presentSchema } from './value-schema.js';
import { foreignOptionsOf, type Style, type View } from './view.js';

/** What class-validator's decorators say of one property. */
export interface ForeignSchema {
  /** For a value that is present. */
  readonly keywords: JsonSchema;
  readonly refusesUndefined: boolean;
  readonly refusesNull: boolean;
  /** `ValidateIf` may switch off all its rules, ours too. */
  readonly isConditional: boolean;
}

export function foreignSchema(type: Class, property: PropertyModel, view: View, style: Style): ForeignSchema {
  const { canonical } = style;
  const foreign = foreignOptionsOf(view, style);
  // The rule that stands for them comes last.
  const runs =
    property.hasForeignRules && property.value.rules.slice(-1).some((rule) => view.selection.runs(rule));
  const declarations = (runs && declarationsOf(type, foreign).get(property.field.key)) || [];
  const conditions = declarations.filter((each) => each.type === 'conditionalValidation');
  const isOptional = foreign.skipMissingProperties || conditions.some(({ name }) => name === 'isOptional');
  const isConditional = conditions.some(({ name }) => name !== 'isOptional' && name !== IF_SENT);

  const known = (chosen: readonly Declaration[]): JsonSchema[] =>
    chosen
      .map((declaration) => constraintKeywords(declaration, canonical))
      .filter((each) => each !== undefined);
  const onValue = known(declarations.filter(({ each }) => !each));
  const onItems = known(declarations.filter(({ each }) => each));
  const keywords = allOf(...onValue, onItems.length > 0 ? { items: tidy(allOf(...onItems)) } : {});
  const refusesAbsent = onValue.length + onItems.length > 0 && !isOptional && !isConditional;
  const listsNull = [...onValue, ...onItems].some((each) => each.enum?.includes(null));
  const isNullUnmeant = canonical && runs && !isOptional && !property.hasOwnRules;
  const withStructure = canonical ? customaryForm : toleratedForms;

  return {
    keywords: property.hasOwnRules
      ? keywords
      : withStructure(keywords, { type, property, declarations, view, style }),
    refusesUndefined: refusesAbsent && !foreign.skipUndefinedProperties,
    refusesNull: !listsNull && ((refusesAbsent && !foreign.skipNullProperties) || isNullUnmeant),
    isConditional,
  };
}

interface Subject {
  readonly type: Class;
  readonly property: PropertyModel;
  readonly declarations: readonly Declaration[];
  readonly view: View;
  readonly style: Style;
}

/** The declared type, which class-validator does not enforce, says what is meant. */
function customaryForm(
  keywords: JsonSchema,
  { type, property, declarations, view, style }: Subject,
): JsonSchema {
  const { metadata } = property.value.loose ?? {};
  const declared: unknown = Reflect.getMetadata('design:type', type.prototype as object, property.field.key);
  const isList = keywords.type === 'array' || declarations.some(({ each }) => each);
  const container = containerOf(declared) ?? (isList ? 'array' : undefined);
  const discriminator = metadata?.options?.discriminator;
  const members = discriminator?.subTypes.map(({ name, value }) => [name, (): Class => value] as const);
  const union = discriminator && unionOf(discriminator.property, Object.fromEntries(members ?? []), true);
  const named = metadata?.typeFunction?.length === 0 ? classesNamedBy(metadata).at(-1) : undefined;

  // What a decorator says of the type counts for more.
  const said = container === undefined ? keywords : keywords.items;
  const isTold = (said?.type ?? said?.enum) !== undefined && said?.type !== 'object';
  const model: ValueModel = modelValue([], isTold ? { container } : { declared, named, union, container });
  const { items, ...rest } = keywords;
  const own = container === 'map' ? { ...rest, additionalProperties: items } : keywords;
  const structure = presentSchema(model, { ...view, partial: false }, style);
  return allOf(structure, structure.$ref === undefined ? own : { ...own, type: undefined });
}

/** `@Type` converts whatever it is given, and `ValidateNested` takes lists of any depth. */
function toleratedForms(keywords: JsonSchema, { property, declarations, view, style }: Subject): JsonSchema {
  const { loose } = property.value;
  if (loose === undefined) return keywords;
  const { metadata, declared, classes } = loose;
  const isConverted =
    declared === Set ||
    declared === Map ||
    (metadata !== undefined &&
      (metadata.typeFunction?.length !== 0 ||
        classesNamedBy(metadata).some((named) => shapeOfType(named).kind === 'scalar')));
  if (isConverted) return {};
  const isNested = declarations.some(({ type }) => type === 'nestedValidation');
  if (!isNested || classes.length !== 1 || metadata?.options?.discriminator) return keywords;

  const one: JsonSchema = { $ref: style.refTo(classes[0], { ...view, partial: false, tag: undefined }) };
  const list: JsonSchema = { type: 'array', items: anyOf([one, { type: 'array' }]) };
  if (keywords.type === 'array') return allOf(keywords, list);
  return allOf(keywords, keywords.type === 'object' ? one : anyOf([one, list]));
}
