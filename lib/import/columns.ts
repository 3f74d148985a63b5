import { Selection } from '../engine/selection.js';
import { type Declaration, declarationsOf } from '../foreign/storage.js';
import { classModelOf, type PropertyModel } from '../model/class-model.js';
import { kindOfShape } from '../model/shape.js';
import { typeMetadataOf } from '../model/transformer.js';
import { RulesConfigError } from '../rule/errors.js';
import type { Class } from '../rule/kinds.js';
import { allNodes, marksOf } from '../rule/nodes.js';
import type { ForeignOptions } from '../rule/options.js';
import type { FieldInfo } from '../rule/place.js';
import type { RuleNode } from '../rule/rule.js';
import { type ColumnOptions, NUMBER_FORMAT } from './column.decorator.js';

/** What a column's cells are turned into. */
export type ColumnKind = 'text' | 'number' | 'decimalText' | 'boolean' | 'date' | 'dateText' | 'other';

/** One property, seen as a column. */
export interface ColumnModel extends ColumnOptions {
  readonly field: FieldInfo;
  readonly header: string;
  /** All that it may be called, normalised. */
  readonly names: readonly string[];
  readonly kind: ColumnKind;
  /** For a date kept as text: the pattern that its rules expect. */
  readonly pattern: string | undefined;
  readonly required: boolean;
  /** An empty cell is `null` rather than left out. */
  readonly emptyIsNull: boolean;
  readonly rules: readonly RuleNode[];
}

const KINDS = new Map<unknown, ColumnKind>([
  [String, 'text'],
  [Number, 'number'],
  [BigInt, 'decimalText'],
  [Boolean, 'boolean'],
  [Date, 'date'],
]);
const DATE_RULES = ['dateFormat', 'past', 'pastOrPresent', 'future', 'futureOrPresent'];
// class-validator's common checks that fail an absent value. What others make of one shows row by row.
const NEEDS_VALUE =
  /^(?:is(?:Defined|NotEmpty|String|Int|Number|Boolean|Date|DateString|Enum|Email|Uuid|Url|Length|Positive)|min|max|minLength|maxLength|matches)$/;

/** Headers match in any case, spacing and punctuation. A sign such as % or € changes their meaning, and stays. */
export function normaliseHeader(header: string): string {
  const plain = header.normalize('NFKC').toLowerCase();
  return plain.replace(/[^\p{L}\p{N}\p{M}\p{Sc}%‰]+/gu, '') || plain.trim();
}

/** `translate` resolves a label that is a catalogue key. */
export function columnsOf(
  type: Class,
  translate: (label: string) => string,
  asked: ForeignOptions,
): ColumnModel[] {
  const foreign = declarationsOf(type, asked);
  const selection = Selection.of(asked.groups ?? []);
  const model = classModelOf(type);
  const columns = model.properties
    .filter(({ computed, transformation }) => !computed && !transformation.excluded)
    // Outside the groups that are asked for, class-validator takes a property for unknown.
    .filter(({ field, hasOwnRules }) => hasOwnRules || foreign.has(field.key))
    .map((property): ColumnModel => {
      const { field, value } = property;
      const { header: named, ...options } = (value.rules.findLast(({ name }) => name === 'column')?.params ??
        {}) as ColumnOptions & { header?: string };
      const label = field.label && translate(field.label);
      const header = named ?? label ?? field.name;
      const rules = value.rules.filter((rule) => selection.includes(rule));
      const { omittable, nullable } = marksOf(rules);
      const isOrdinary =
        rules.some((rule) => rule.behaviour.kind !== 'marker' && !rule.judgesAbsent) ||
        needsValue(foreign.get(field.key) ?? []);
      const dateRule = [...allNodes(rules)].find(
        ({ name, params }) => DATE_RULES.includes(name) && params.format !== undefined,
      );
      return {
        ...options,
        field,
        header,
        names: [header, ...(options.aliases ?? [])].map(normaliseHeader),
        kind: kindOf(type, property, options.format),
        pattern: dateRule?.params.format as string | undefined,
        required: isOrdinary && !omittable && model.defaults()[field.key] === undefined,
        emptyIsNull: nullable === true && !omittable,
        rules,
      };
    });
  if (columns.length === 0)
    throw new RulesConfigError(`${type.name} has no properties with rules, so it has no columns.`);
  return withFallbackNames(type, columns);
}

function needsValue(declarations: readonly Declaration[]): boolean {
  return (
    declarations.every(({ type }) => type !== 'conditionalValidation') &&
    declarations.some(({ name, type, validateIf }) => NEEDS_VALUE.test(name ?? type) && !validateIf)
  );
}

/** A column also answers to its property's name, where no other column is called that. */
function withFallbackNames(type: Class, columns: readonly ColumnModel[]): ColumnModel[] {
  const taken = columns.flatMap(({ names }) => [...new Set(names)]);
  const clash = taken.find((name, index) => taken.indexOf(name) !== index);
  if (clash !== undefined)
    throw new RulesConfigError(
      `${type.name}: two columns are called "${clash}". Tell them apart with @Column.`,
    );
  return columns.map((column) => {
    const own = normaliseHeader(column.field.name);
    return taken.includes(own) ? column : { ...column, names: [...column.names, own] };
  });
}

function kindOf(
  type: Class,
  { field, value, hasOwnRules }: PropertyModel,
  format: string | undefined,
): ColumnKind {
  const rules = [...allNodes(value.rules)];
  const shapeKind = kindOfShape(value.shape);
  const declared: unknown = hasOwnRules
    ? { string: String, number: Number, bigint: BigInt, boolean: Boolean, date: Date }[shapeKind as string]
    : (typeMetadataOf(type, field.key)?.reflectedType ??
      Reflect.getMetadata('design:type', type.prototype as object, field.key));
  const kind = KINDS.get(declared) ?? 'other';
  if (kind !== 'text' && (kind !== 'other' || value.shape.kind !== 'any')) return kind;

  // Text, or a union, is told by its format or its rules.
  if (format !== undefined) return NUMBER_FORMAT.test(format) ? 'decimalText' : 'dateText';
  if (rules.some(({ name }) => DATE_RULES.includes(name))) return 'dateText';
  return value.rules.some(({ name, marks }) => marks?.impliesNumber || name === 'digits')
    ? 'decimalText'
    : kind;
}
