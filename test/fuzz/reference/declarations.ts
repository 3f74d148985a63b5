import type { ClassSpec, PropertySpec, RuleSpec, TypeSpec } from '../spec.js';

export const partsOf = (rule: RuleSpec): RuleSpec[] => ('parts' in rule ? rule.parts : []);

export const isMarker = ({ name }: RuleSpec) =>
  ['omittable', 'nullable', 'trim', 'override', 'label'].includes(name);

export const isInjected = (rule: RuleSpec): boolean => rule.name === 'ask' || partsOf(rule).some(isInjected);

export const isWorded = ({ code, message }: RuleSpec) => (code ?? message) !== undefined;

export function judgesAbsent(rule: RuleSpec): boolean {
  if (['allOf', 'anyOf', 'not'].includes(rule.name)) return partsOf(rule).some(judgesAbsent);
  return ['null', 'empty', 'when', 'rules', 'field', 'exactlyOne', 'atLeastOne'].includes(rule.name);
}

/** An `AllOf` without wording is just its parts. */
export function flat(rules: readonly RuleSpec[]): RuleSpec[] {
  return rules.flatMap((rule) => (rule.name === 'allOf' && !isWorded(rule) ? handedDown(rule) : [rule]));
}

/** Whether the rule is one of these, or an `AllOf` that always holds one. */
export function amountsTo(rule: RuleSpec, ...names: string[]): boolean {
  if (rule.name !== 'allOf') return names.includes(rule.name);
  return flat(rule.parts).some((part) => part.groups === undefined && amountsTo(part, ...names));
}

export function itemRules(rules: readonly RuleSpec[]): RuleSpec[] {
  const valid = rules.findLast(({ name }) => name === 'valid');
  return [
    ...(valid ? [{ ...valid, code: undefined, message: undefined }] : []),
    ...rules.filter(({ name }) => name === 'each').flatMap(handedDown),
  ];
}

function handedDown(whole: RuleSpec): RuleSpec[] {
  return flat(partsOf(whole)).map((part) => ({
    ...part,
    groups: part.groups ?? whole.groups,
    code: part.code ?? whole.code,
    message: part.message ?? whole.message,
  }));
}

export function lineage(classes: readonly ClassSpec[], index: number | undefined): ClassSpec[] {
  return index === undefined ? [] : [...lineage(classes, classes[index].parent), classes[index]];
}

const merged = new WeakMap<ClassSpec, PropertySpec[]>();

/** With the inherited ones, in the order of checking, and with flat rules. */
export function propertiesOf(classes: readonly ClassSpec[], index: number): PropertySpec[] {
  const known = merged.get(classes[index]);
  if (known !== undefined) return known;
  const byKey = new Map<string, PropertySpec>();
  for (const own of lineage(classes, index).flatMap(({ properties }) => properties)) {
    const before = byKey.get(own.key);
    const inherited = own.rules.some(({ name }) => name === 'override') ? [] : (before?.rules ?? []);
    byKey.set(own.key, {
      ...own,
      rules: flat([...inherited, ...own.rules]),
      initial: own.initial ?? before?.initial,
    });
  }
  const properties = [...byKey.values()].sort(
    (first, second) => orderIn(first.rules) - orderIn(second.rules),
  );
  merged.set(classes[index], properties);
  return properties;
}

function orderIn(rules: readonly RuleSpec[]): number {
  const marked = (rule: RuleSpec): RuleSpec[] =>
    rule.name === 'allOf'
      ? flat(rule.parts)
          .filter((part) => !part.groups)
          .flatMap(marked)
      : [rule];
  return rules
    .flatMap(marked)
    .reduce((order, rule) => (rule.name === 'rules' ? (rule.order ?? order) : order), 99);
}

export function isRecursive(classes: readonly ClassSpec[], index: number): boolean {
  const named = (type: TypeSpec): number[] =>
    'item' in type
      ? named(type.item)
      : 'members' in type
        ? Object.values(type.members)
        : 'index' in type
          ? [type.index]
          : [];
  const nested = (from: number) => propertiesOf(classes, from).flatMap(({ type }) => named(type));
  const reached = new Set(nested(index));
  for (const each of reached) nested(each).forEach((next) => reached.add(next));
  return reached.has(index);
}
