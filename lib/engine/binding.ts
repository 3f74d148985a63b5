import { declarationsOf } from '../foreign/storage.js';
import { classModelOf, type PropertyModel } from '../model/class-model.js';
import type { Class, Fields } from '../rule/kinds.js';
import { marksOf } from '../rule/nodes.js';
import type { ForeignOptions } from '../rule/options.js';
import type { RuleNode } from '../rule/rule.js';

/** The options that decide how input is bound. */
export interface Binding {
  readonly fromText: boolean;
  readonly unknown: 'strip' | 'reject' | 'keep';
  readonly partial: boolean;
  readonly groups: readonly string[];
  readonly foreign: ForeignOptions;
  /** Node gives header names in lower case. */
  readonly lowerCaseKeys?: boolean;
  /** A union's tag, which is a known key even if the class does not declare it. */
  readonly tag?: string;
}

/** The properties that are taken from the input. */
export function propertiesRead(type: Class, binding: Binding): PropertyModel[] {
  const { properties, transformedOnly } = classModelOf(type);
  return [...properties, ...(binding.unknown === 'keep' ? transformedOnly : [])].filter(
    (property) => isRead(property, binding) && !isForOtherGroups(type, property, binding),
  );
}

/** The keys whose defaults are not filled in. */
export function droppedDefaults(type: Class, partial: boolean): string[] {
  const model = classModelOf(type);
  if (partial) return Object.keys(model.defaults()).filter(isData(model.defaults()));
  return model.properties
    .filter(({ value }) => marksOf(value.rules).dropsDefault)
    .map(({ field }) => field.key);
}

function isRead({ computed, transformation }: PropertyModel, binding: Binding): boolean {
  return !computed && !transformation.excluded && isAskedFor(transformation.groups, binding);
}

/** class-validator would not check it, so its whitelist would drop it. */
function isForOtherGroups(
  type: Class,
  { field, hasOwnRules, hasForeignRules }: PropertyModel,
  binding: Binding,
): boolean {
  if (hasOwnRules || !hasForeignRules || binding.unknown === 'keep') return false;
  return !declarationsOf(type, binding.foreign).has(field.key);
}

/** Binding comes before any condition is known, so a `Trim` inside one always holds. */
export function trims(rules: readonly RuleNode[]): boolean {
  return rules.some(
    (rule) =>
      rule.marks?.trim || (rule.behaviour.kind !== 'each' && !rule.redirects && trims(rule.parts ?? [])),
  );
}

export function isAskedFor(groups: readonly string[] | undefined, binding: Binding): boolean {
  return !groups?.length || groups.some((group) => binding.groups.includes(group));
}

export function inputKey({ field }: PropertyModel, binding: Binding): string {
  return binding.lowerCaseKeys ? field.name.toLowerCase() : field.name;
}

function isData(fields: Fields): (key: string) => boolean {
  return (key) => typeof fields[key] !== 'function';
}
