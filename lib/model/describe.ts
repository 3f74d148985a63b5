import type { Class } from '../rule/kinds.js';
import type { RuleNode } from '../rule/rule.js';
import type { Params } from '../rule/violation.js';
import { classModelOf, type PropertyModel } from './class-model.js';
import { kindOfShape } from './shape.js';
import type { ValueModel } from './value-model.js';

/** One use of a rule. */
export interface RuleDescription {
  code: string;
  params: Params;
  groups: readonly string[];
  message?: string;
  payload?: unknown;
  /** The parts of a combining rule. */
  rules?: RuleDescription[];
}

/** The type and rules of a property or item. */
export interface ValueDescription {
  /** A kind of value such as `'string'` or `'array'`, or `'any'`. */
  type: string;
  /** A rule without groups requires it, defaults aside. `When`, `Rules`, `Schema` and class-validator are not looked into. */
  required: boolean;
  rules: RuleDescription[];
  /** A nested class; pass it to `describe` in turn. */
  class?: Class;
  union?: { by: string; types: Record<string, Class> };
  items?: ValueDescription;
}

/** One property of a class. */
export interface PropertyDescription extends ValueDescription {
  key: string;
  /** Its name in the input. */
  name: string;
  label?: string;
}

/** A class's rules as data. */
export interface ClassDescription {
  name: string;
  properties: PropertyDescription[];
  /** The class-level rules. */
  rules: RuleDescription[];
}

export function describeClass(type: Class): ClassDescription {
  const { properties, whole } = classModelOf(type);
  return {
    name: type.name,
    properties: properties.map(describeProperty),
    rules: whole.rules.map(describeRule),
  };
}

function describeProperty({ field: { key, name, label }, value }: PropertyModel): PropertyDescription {
  return { key, name, ...(label !== undefined && { label }), ...describeValue(value) };
}

function describeValue({ shape, rules, item }: ValueModel): ValueDescription {
  const always = rules.filter((rule) => rule.groups.length === 0);
  return {
    type: kindOfShape(shape) ?? 'any',
    required:
      always.some((rule) => rule.behaviour.kind !== 'marker' && !rule.judgesAbsent) &&
      !always.some((rule) => rule.marks?.omittable),
    rules: rules.map(describeRule),
    ...(shape.kind === 'class' && { class: shape.type }),
    ...(shape.kind === 'union' && { union: { by: shape.by, types: Object.fromEntries(shape.types) } }),
    ...(item && { items: describeValue(item) }),
  };
}

function describeRule({
  name,
  code = name,
  params,
  groups,
  message,
  payload,
  parts,
}: RuleNode): RuleDescription {
  return {
    code,
    params,
    groups,
    ...(message !== undefined && { message }),
    ...(payload !== undefined && { payload }),
    ...(parts && { rules: parts.map(describeRule) }),
  };
}
