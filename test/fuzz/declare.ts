import 'reflect-metadata';
import * as lib from 'nestjs-rules/core';
import {
  type ClassSpec,
  type Expression,
  type Fields,
  isLucky,
  type RuleSpec,
  type TypeSpec,
} from './spec.js';

export type Built = new () => Fields;

const DESIGN_TYPES = {
  ...{ string: String, number: Number, boolean: Boolean, bigint: BigInt, date: Date },
  ...{ array: Array, set: Set, map: Map, record: Object, union: Object, any: Object },
};

const PLAIN = {
  ...{
    notNull: lib.NotNull,
    null: lib.Null,
    empty: lib.Empty,
    notEmpty: lib.NotEmpty,
    notBlank: lib.NotBlank,
  },
  ...{ integer: lib.Integer, assertTrue: lib.AssertTrue, omittable: lib.Omittable, nullable: lib.Nullable },
  ...{ trim: lib.Trim, override: lib.Override },
};

/** Makes real classes, and decorates them as TypeScript would. */
export function declareClasses(specs: readonly ClassSpec[]): Built[] {
  const types = new Array<Built>(specs.length);
  for (const [index, { parent, properties, definesFields }] of [...specs.entries()].reverse()) {
    const Parent = parent === undefined ? (class {} as Built) : types[parent];
    types[index] = class extends Parent {
      constructor() {
        super();
        for (const { key, initial } of properties) {
          if (initial !== undefined || (definesFields && !Object.hasOwn(this, key))) this[key] = initial;
        }
      }
    };
  }
  specs.forEach(({ properties, rules, sequence }, index) => {
    const prototype = types[index].prototype as object;
    for (const { key, type, rules } of properties) {
      Reflect.defineMetadata('design:type', designType(type, types), prototype, key);
      for (const rule of rules.toReversed())
        (ruleOf(rule, type, types) as unknown as PropertyDecorator)(prototype, key);
    }
    for (const rule of rules.toReversed())
      (ruleOf(rule, { is: 'any' }, types) as unknown as ClassDecorator)(types[index]);
    if (sequence !== undefined) lib.GroupSequence(sequence)(types[index]);
  });
  return types;
}

function designType(type: TypeSpec, types: Built[]): unknown {
  return type.is === 'class' ? types[type.index] : DESIGN_TYPES[type.is];
}

function ruleOf(rule: RuleSpec, type: TypeSpec, types: Built[]): lib.AnyRule {
  const options = { code: rule.code, message: rule.message, groups: rule.groups };
  const parts = 'parts' in rule ? rule.parts.map((part) => ruleOf(part, type, types)) : [];
  switch (rule.name) {
    case 'label':
      return lib.Label(rule.text);
    case 'size':
      return lib.Size({ max: rule.n }, options);
    case 'min':
      return lib.Min(rule.n, options);
    case 'satisfies':
      return lib.Satisfies((value: unknown) => isLucky(value, rule.n), options);
    case 'oneOf':
      return lib.OneOf(rule.values, options);
    case 'sameAs':
      return lib.SameAs(rule.key, options);
    case 'exactlyOne':
      return lib.ExactlyOne(rule.keys, options);
    case 'atLeastOne':
      return lib.AtLeastOne(rule.keys, options);
    case 'ask':
      return lib.ValidatedBy(rule.validator, { ...options, params: { n: rule.n } });
    case 'valid':
      return validOf(type, types, { ...options, convertGroups: rule.convertGroups });
    case 'each':
      return lib.Each(...parts, options);
    case 'allOf':
      return lib.AllOf(...parts, options);
    case 'anyOf':
      return lib.AnyOf(...parts, options);
    case 'not':
      return lib.Not(parts[0], options);
    case 'when':
      return lib.When(parts[0], parts[1], parts.at(2), options);
    case 'field':
      return lib.Field(rule.key, parts[0], options);
    case 'rules':
      return lib.Rules({
        ...options,
        order: rule.order,
        assemble: rule.assemble,
        conclusions: Object.fromEntries(parts.map((part, index) => [`p${index}`, part])),
        logic: rule.logic?.map((step) => ({
          ...step,
          condition: step.condition && textOf(step.condition),
          conclusion: textOf(step.conclusion),
        })),
      });
    default:
      return PLAIN[rule.name](options);
  }
}

function validOf(type: TypeSpec, types: Built[], options: lib.ValidOptions): lib.AnyRule {
  const all = { ...options, record: type.is === 'record' };
  const inner = 'item' in type ? type.item : type;
  const named = (each: TypeSpec): unknown => ('item' in each ? [named(each.item)] : designType(each, types));
  if (inner.is !== 'union') return lib.Valid(() => named('item' in inner ? type : inner), all);
  const members = Object.entries(inner.members).map(([tag, index]) => [tag, types[index]] as const);
  return lib.Valid({ ...all, by: inner.by, types: Object.fromEntries(members) });
}

function textOf(expression: Expression): string {
  if (typeof expression === 'string') return expression;
  const operands = expression.operands.map(textOf);
  return expression.op === '!' ? `!${operands[0]}` : `(${operands.join(` ${expression.op} `)})`;
}
