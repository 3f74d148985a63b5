import type { ValidateOptions } from 'nestjs-rules/core';
import { propertiesOf } from '../reference/declarations.js';
import type { ClassSpec, PropertySpec, RuleSpec, TypeSpec, World } from '../spec.js';
import type { Random } from './random.js';
import { randomMarkers, randomOptions, randomRule, type Spot } from './rules.js';
import { AWKWARD, GROUPS, KEYS } from './words.js';

type Mix = Pick<Spot, 'grouped' | 'injected'>;

const INITIALS: Partial<Record<TypeSpec['is'], unknown[]>> = {
  string: ['a', ''],
  number: [2, -1],
  boolean: [true],
};

export function randomWorld(random: Random): World {
  const mix = { grouped: random.pick([0, 0.15, 0.4]), injected: random.pick([0, 0, 0.1, 0.3]) };
  const classes = new Array<ClassSpec>(1 + random.below(4));
  // Backwards, since a parent has a higher index.
  for (let index = classes.length - 1; index >= 0; index--)
    classes[index] = randomClass(random, classes, index, mix);
  const limit = (usual: number) => (random.chance(0.2) ? 1 + random.below(3) : usual);
  return {
    classes,
    limits: { maxDepth: limit(64), maxItems: limit(1000), maxViolations: limit(100), concurrency: limit(16) },
  };
}

export function randomCall(random: Random): ValidateOptions {
  return {
    groups: random.maybe(0.5, () => random.some(0, 2, GROUPS)),
    sequence: random.maybe(0.3, () => randomSequence(random)),
    partial: random.chance(0.2),
    coerce: random.chance(0.35),
    unknown: random.pick([undefined, 'strip', 'reject', 'keep']),
    report: random.pick([undefined, 'property', 'all', 'all', 'first']),
  };
}

function randomClass(random: Random, classes: ClassSpec[], index: number, mix: Mix): ClassSpec {
  const later = classes.length - index - 1;
  const parent = random.maybe(later > 0 ? 0.3 : 0, () => index + 1 + random.below(later));
  const inherited = parent === undefined ? [] : propertiesOf(classes, parent);
  const inheritedKeys = inherited.map(({ key }) => key);
  const keys = [...new Set([...random.some(1, 4, KEYS), ...random.some(0, 1, inheritedKeys)])];
  const siblings = [...keys, ...inheritedKeys].filter((key) => !/[.[]/.test(key));
  const target = () =>
    later > 0 && random.chance(0.7) ? index + 1 + random.below(later) : random.below(classes.length);
  const whole: Spot = { ...mix, siblings, depth: 0, type: { is: 'any' }, onClass: true };

  const properties = keys.map((key) => {
    const before = inherited.find((property) => property.key === key);
    const type = before?.type ?? randomType(random, target, 0);
    const property = randomProperty(random, key, { ...whole, type, onClass: false });
    if (before !== undefined && random.chance(0.4)) property.rules.push({ name: 'override' });
    return property;
  });
  return {
    parent,
    properties,
    rules: random.chance(0.3) ? random.list(1, 2, () => randomRule(random, whole)) : [],
    sequence: random.maybe(mix.grouped, () => randomSequence(random)),
    definesFields: random.chance(0.5),
  };
}

function randomProperty(random: Random, key: string, spot: Spot): PropertySpec {
  const { type } = spot;
  const rules: RuleSpec[] = [
    ...randomMarkers(random, spot),
    ...random.list(0, 2, () => randomRule(random, spot)),
  ];
  const needsValid = type.is === 'union' || ('item' in type && type.item.is !== 'any');
  if (needsValid || (type.is === 'class' && random.chance(0.7))) {
    const convertGroups = random.maybe(spot.grouped, () => ({ [random.pick(GROUPS)]: random.pick(GROUPS) }));
    rules.splice(random.below(rules.length + 1), 0, {
      ...randomOptions(random, spot),
      name: 'valid',
      convertGroups,
    });
  }
  // Or most recursive classes would have no finite value.
  if ((type.is === 'class' || type.is === 'union') && random.chance(0.6)) rules.push({ name: 'omittable' });
  if (rules.length === 0 || random.chance(0.2)) rules.push({ name: 'label', text: random.pick(AWKWARD) });
  return {
    key,
    type,
    rules,
    initial: random.maybe(0.2, () => random.pick(INITIALS[type.is] ?? [undefined])),
  };
}

function randomType(random: Random, target: () => number, depth: number): TypeSpec {
  const roll = random.below(100);
  if (roll < 18) return { is: 'class', index: target() };
  if (roll < 25 && depth < 2)
    return { is: 'union', by: random.pick(['kind', 'k"\n']), members: { one: target(), '2"': target() } };
  if (roll < 50 && depth === 0) {
    const is = random.pick(['array', 'array', 'set', 'map', 'record']);
    return {
      is,
      item: is !== 'record' && random.chance(0.25) ? { is: 'any' } : randomType(random, target, 1),
    };
  }
  if (roll < 35 && depth === 1) return { is: 'array', item: randomType(random, target, 2) };
  if (roll < 58 && depth === 0) return { is: 'any' };
  return { is: random.pick(['string', 'string', 'number', 'number', 'boolean', 'bigint', 'date']) };
}

function randomSequence(random: Random): string[] {
  return random.some(1, 3, [...GROUPS, 'default']);
}
