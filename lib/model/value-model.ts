import type { TypeMetadata } from 'class-transformer';
import { RulesConfigError } from '../rule/errors.js';
import type { Class } from '../rule/kinds.js';
import { allNodes, flatten, partsOf, titleOf } from '../rule/nodes.js';
import type { Nesting, RuleNode } from '../rule/rule.js';
import { lineageOf } from './lineage.js';
import {
  type Container,
  containerOf,
  hasRules,
  kindOfShape,
  resolveType,
  type Shape,
  shapeOfType,
  unionOf,
} from './shape.js';

/** What is declared of one value: a property, a parameter or an item. */
export interface ValueModel {
  readonly shape: Shape;
  /** Flat, in the order written. */
  readonly rules: readonly RuleNode[];
  /** For a list: the shape of its items, and the parts of all its `Each` rules. */
  readonly item?: ValueModel;
  /** How to bind it, where a `Valid` inside a combining rule says more than `shape`. */
  readonly boundAs?: ValueModel;
  readonly loose?: LooseType;
  readonly typing: Typing;
}

/** How to bind a property whose only rules are class-validator's: as class-transformer would, by what the input is. */
export interface LooseType {
  readonly key: string;
  readonly metadata: TypeMetadata | undefined;
  readonly declared: unknown;
  /** The classes with rules that it may become, as far as they can be told. */
  readonly classes: readonly Class[];
}

/** What TypeScript and class-transformer say of a value's type. */
export interface Typing {
  readonly declared?: unknown;
  /** From `@Type`: the value's type, or its items'. */
  readonly named?: unknown;
  readonly union?: Shape;
  /** Known from the rules around. */
  readonly container?: Container;
  /** The same, kept for an `Each` further inside by parts that have none themselves. */
  readonly enclosing?: Container;
}

export function modelValue(written: readonly RuleNode[], typing: Typing): ValueModel {
  const rules = flatten(written);
  const conditional = rules.flatMap((rule) => (rule.behaviour.kind === 'judge' ? nestingRulesIn(rule) : []));
  if (conditional.length === 0 || rules.some(isValid)) return modelPlainValue(rules, typing);

  // The combining rule decides whether to cascade, but there must be something bound to cascade into.
  const targets = conditional.filter(isValid).map((rule) => nestingOf(rule)?.type?.());
  if (new Set(targets).size > 1) {
    throw new RulesConfigError('it has Valid for several classes. Use a tagged union: Valid({ by, types }).');
  }
  const boundAs = modelPlainValue([...rules, ...conditional], typing);
  return { ...modelPlainValue(rules, { container: containerIn(boundAs) }), boundAs, typing };
}

/** The model for some parts of a combining rule that stands on `value`, which has checked the type already. */
export function modelParts(parts: readonly RuleNode[], value: ValueModel): ValueModel {
  const container = containerIn(value.boundAs ?? value) ?? value.typing.enclosing;
  if (parts.flatMap(nestingRulesIn).length > 0) return modelValue(parts, { ...value.typing, container });
  return modelValue(parts, flatten(parts).some(isStructural) ? { container } : { enclosing: container });
}

function containerIn({ shape }: ValueModel): Container | undefined {
  return shape.kind === 'list' ? shape.container : undefined;
}

function isStructural(rule: RuleNode): boolean {
  return isValid(rule) || rule.behaviour.kind === 'each';
}

export function nestingOf(rule: RuleNode | undefined): Nesting | undefined {
  return rule?.behaviour.kind === 'valid' ? rule.behaviour.nesting : undefined;
}

export function isValid(rule: RuleNode): boolean {
  return rule.behaviour.kind === 'valid';
}

function nestingRulesIn(rule: RuleNode): RuleNode[] {
  if (isStructural(rule)) return [...allNodes([rule])].some(isValid) ? [rule] : [];
  return rule.redirects ? [] : (rule.parts ?? []).flatMap(nestingRulesIn);
}

function modelPlainValue(rules: readonly RuleNode[], typing: Typing): ValueModel {
  const valid = rules.findLast(isValid);
  const nesting = nestingOf(valid);
  const named = nesting?.type ? narrowed(resolveType(nesting.type), typing) : typing.named;
  const eachRules = rules.filter((rule) => rule.behaviour.kind === 'each');
  const container = chooseContainer(typing, named, nesting, eachRules.length > 0);

  if (container === undefined) {
    const union = nesting?.union ? unionOf(nesting.union.by, nesting.union.types, true) : typing.union;
    const shape = union ?? chooseShape(named, typing, valid !== undefined);
    if (eachRules.length > 0) throw new RulesConfigError('Each needs an array, Set, Map or record.');
    rules.forEach((rule) => refuseMisfit(rule, shape));
    return { shape, rules, typing };
  }

  const shape: Shape = { kind: 'list', container };
  rules.forEach((rule) => refuseMisfit(rule, shape));
  const inner: unknown = Array.isArray(named) ? named[0] : named;
  const itemRules = eachRules.flatMap(partsOf);
  const isToldByEach = itemRules.length > 0 && inner === undefined && !nesting?.union;
  if (valid !== undefined && !isToldByEach) itemRules.unshift(forItems(valid, inner));
  const itemTyping = valid === undefined || !nesting?.type ? { named: inner, union: typing.union } : {};
  return { shape, rules, item: modelValue(itemRules, itemTyping), typing };
}

/** A subclass may redeclare an inherited property with a subclass of its type. */
function narrowed(type: unknown, { named, declared }: Typing): unknown {
  const isSubclass = (other: unknown): boolean => hasRules(type) && lineageOf(other).includes(type);
  return [named, declared].find(isSubclass) ?? type;
}

function forItems(valid: RuleNode, type: unknown): RuleNode {
  const nesting = nestingOf(valid);
  const inner: Nesting = { ...nesting, record: false, type: nesting?.type && ((): unknown => type) };
  return { ...valid, code: undefined, message: undefined, behaviour: { kind: 'valid', nesting: inner } };
}

function chooseContainer(
  { declared, container = containerOf(declared) }: Typing,
  named: unknown,
  nesting: Nesting | undefined,
  hasEach: boolean,
): Container | undefined {
  if (container !== undefined) return container;
  if (nesting?.record) return 'record';
  if (Array.isArray(named)) return 'array';
  if (!hasEach || (declared !== undefined && declared !== Object)) return undefined;
  return named === undefined ? 'any' : 'array';
}

function chooseShape(named: unknown, typing: Typing, isExplicit: boolean): Shape {
  const type = named ?? typing.declared;
  const shape = shapeOfType(type);
  if (shape.kind !== 'any' || !isExplicit) return shape;
  if (named !== undefined || (type !== undefined && type !== Object)) return { kind: 'opaque' };
  throw new RulesConfigError(
    'Valid() cannot tell the class of an item, a union, an interface or an "import type". Name it: Valid(() => TheClass).',
  );
}

/** A rule that can judge no value of the declared type would refuse every input. */
function refuseMisfit(rule: RuleNode, shape: Shape): void {
  const kind = kindOfShape(shape);
  if (kind === undefined || rule.behaviour.kind !== 'test') return;
  const { test } = rule.behaviour;
  if (typeof test === 'function' || kind in test) return;
  throw new RulesConfigError(
    `${titleOf(rule)} judges ${Object.keys(test).join(', ')}, but the declared type is ${kind}.` +
      (shape.kind === 'list' ? ' For the items, put it inside Each(...).' : ''),
  );
}

/** The classes that a value, or its items, may be bound to. */
export function classesIn(model: ValueModel | undefined): Class[] {
  if (model === undefined) return [];
  const { shape } = model;
  const own = shape.kind === 'class' ? [shape.type] : shape.kind === 'union' ? [...shape.types.values()] : [];
  return [...own, ...classesIn(model.item), ...classesIn(model.boundAs), ...(model.loose?.classes ?? [])];
}
