import { trims } from '../engine/binding.js';
import { isParser } from '../engine/parsing.js';
import { planValue } from '../engine/value-plan.js';
import { type Container, hasRules, type ScalarKind, type UnionShape } from '../model/shape.js';
import { isValid, nestingOf, type ValueModel } from '../model/value-model.js';
import type { JsonSchema } from '../rule/json-schema.js';
import type { Class } from '../rule/kinds.js';
import { marksOf } from '../rule/nodes.js';
import { allOf, isEmpty, KEYWORDS_OF, only, orNull, tidy, typesOf } from './combine.js';
import { ruleKeywords } from './rule-keywords.js';
import type { Style, View } from './view.js';

/** What a value of a parameter or an item may be, and whether it must be there. */
export function valueSchema(
  model: ValueModel,
  view: View,
  style: Style,
  isItem = false,
): { schema: JsonSchema; required: boolean } {
  const { refusesUndefined, refusesNull } = absenceOf(model, view, isItem);
  const schema = withNull(presentSchema(model, view, style), refusesNull, style);
  return { schema: withLabel(schema, marksOf(model.rules).label), required: refusesUndefined };
}

export function absenceOf(
  model: ValueModel,
  { selection }: View,
  isItem = false,
): { refusesUndefined: boolean; refusesNull: boolean } {
  const { whenUndefined, whenNull } = planValue(model, selection, isItem);
  // Another library's schema may put a value in the place of none.
  const isJudged = !model.rules.some(isParser);
  return {
    refusesUndefined: isJudged && whenUndefined !== 'judged',
    refusesNull: isJudged && whenNull !== 'judged',
  };
}

/** What the value may be as JSON, `null` aside. `more` are keywords for the bound value, from elsewhere. */
export function presentSchema(
  model: ValueModel,
  view: View,
  style: Style,
  more: JsonSchema = {},
): JsonSchema {
  const { rules, shape } = model;
  const { canonical } = style;
  // The type and the other rules judge a schema's output.
  if (rules.some(isParser)) return ruleKeywords(rules.filter(isParser), view.selection, canonical);

  const keywords = allOf(ruleKeywords(rules, view.selection, canonical), more);
  const kept = keywordsThatSurvive(model, canonical);
  const isNumber = shape.kind === 'any' && (canonical || style.fromText) && marksOf(rules).impliesNumber;
  return tidy(
    allOf(
      isNumber ? { type: 'number' } : structureOf(model, view, style),
      kept === undefined ? keywords : only(keywords, kept),
    ),
  );
}

export function withNull(
  present: JsonSchema,
  refusesNull: boolean,
  { canonical, fromText }: Style,
): JsonSchema {
  if (fromText) return present;
  if (!refusesNull) return orNull(present);
  const isRuledOut = canonical || typesOf(present) !== undefined || '$ref' in present;
  return isRuledOut ? present : allOf(present, { not: { type: 'null' } });
}

/** A label that is a catalogue key has no text without a locale. */
export function withLabel(schema: JsonSchema, label: string | undefined): JsonSchema {
  return label === undefined || /^\{.*\}$/.test(label) ? schema : { title: label, ...schema };
}

/** Rules judge the bound value. These are the keywords that then also hold for what was sent; `undefined` for all. */
function keywordsThatSurvive(model: ValueModel, canonical: boolean): readonly string[] | undefined {
  const { shape, item, boundAs, loose, rules } = model;
  if (loose === undefined && boundAs !== undefined && boundAs.rules.length > 0) return [];
  if (shape.kind === 'class' || shape.kind === 'union') return [];
  if (shape.kind === 'scalar' && shape.type === 'date') return [];
  if (shape.kind === 'scalar' && shape.type === 'bigint') return KEYWORDS_OF.number;
  if (shape.kind === 'list') {
    if (shape.container === 'map' || shape.container === 'record') return ['minProperties', 'maxProperties'];
    if (canonical) return KEYWORDS_OF.array;
    // A Set drops repeats, and items that are sent alike may differ once they are bound.
    if (shape.container === 'set') return ['minItems'];
    return item && isBoundAsSent(item) ? KEYWORDS_OF.array : ['minItems', 'maxItems'];
  }
  if (canonical || !trims(rules)) return undefined;
  return ['type', 'minLength', 'minItems', 'maxItems', ...KEYWORDS_OF.number];
}

function isBoundAsSent(model: ValueModel): boolean {
  return keywordsThatSurvive(model, false) === undefined && !model.rules.some(isParser);
}

function structureOf({ shape, item, rules }: ValueModel, view: View, style: Style): JsonSchema {
  const valid = rules.findLast(isValid);
  const nested = (): View => ({
    ...view,
    selection: view.selection.through(valid, nestingOf(valid)?.convertGroups),
  });
  switch (shape.kind) {
    case 'any':
      return {};
    case 'opaque':
      return { type: 'object' };
    case 'scalar':
      return style.canonical || !trims(rules)
        ? scalarSchema(shape.type, style.canonical)
        : only(scalarSchema(shape.type, false), ['type']);
    case 'class':
      return { $ref: style.refTo(shape.type, nested()) };
    case 'union':
      return unionSchema(shape, nested(), style);
    case 'list':
      return listSchema(shape.container, item ? valueSchema(item, view, style, true).schema : {});
  }
}

function scalarSchema(kind: ScalarKind, canonical: boolean): JsonSchema {
  if (kind === 'bigint') return { type: ['integer', 'string'], pattern: '^[+-]?\\d+$' };
  if (kind !== 'date') return { type: kind };
  // The format would refuse a date without a time, and a time without seconds or an offset.
  return { type: 'string', ...(canonical ? { format: 'date-time' } : { pattern: '^\\d{4}-\\d\\d-\\d\\d' }) };
}

function listSchema(container: Container, items: JsonSchema): JsonSchema {
  const hasKeys = container === 'map' || container === 'record';
  const contents = isEmpty(items) ? {} : { [hasKeys ? 'additionalProperties' : 'items']: items };
  return { type: hasKeys ? 'object' : 'array', ...contents };
}

function unionSchema({ by, types }: UnionShape, view: View, style: Style): JsonSchema {
  const refTo = (type: Class): string =>
    style.refTo(type, { ...view, tag: by, rejectsUnknown: view.rejectsUnknown && hasRules(type) });
  const tagged = (tags: readonly string[]): JsonSchema => ({
    properties: { [by]: tidy({ enum: tags.flatMap(formsOfTag) }) },
  });
  const members = [...types].map(([tag, type]) => [tag, refTo(type)] as const);
  const base: JsonSchema = { type: 'object', required: [by] };
  if (!style.openApi) {
    const oneOf = members.map(([tag, $ref]): JsonSchema => ({ type: 'object', ...tagged([tag]), $ref }));
    return { ...base, ...tagged([...types.keys()]), oneOf };
  }
  // A discriminator takes only plain references, and those may overlap.
  return {
    ...base,
    ...tagged([...types.keys()]),
    anyOf: [...new Set(members.map(([, $ref]) => $ref))].map(($ref) => ({ $ref })),
    discriminator: { propertyName: by, mapping: Object.fromEntries(members) },
  };
}

/** A tag is compared as text. */
function formsOfTag(tag: string): unknown[] {
  if (tag === 'true' || tag === 'false') return [tag, tag === 'true'];
  return Number.isFinite(Number(tag)) && String(Number(tag)) === tag ? [tag, Number(tag)] : [tag];
}
