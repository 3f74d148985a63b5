import { marker } from '../catalog/markers.js';
import { declarationsOf } from '../foreign/storage.js';
import { nodeOf } from '../rule/create-rule.js';
import type { Mapping } from '../rule/declarations.js';
import { type Class, obtain } from '../rule/kinds.js';
import { membersOf } from '../rule/members.js';
import { flatten, marksOf } from '../rule/nodes.js';
import { stepsOf } from '../rule/paths.js';
import type { RuleNode } from '../rule/rule.js';
import { lineageOf } from './lineage.js';
import { transformedKeys } from './transformer.js';

/** The rules of a class and of each of its properties. */
export interface RuleSet {
  onClass: RuleNode[];
  onProperties: Map<string, RuleNode[]>;
}

/** Nest's helpers leave no other sign of having made a partial class. */
const PARTIAL_NAME = /^(?:Deep)?Partial/;

/** The rules that a class made by `PartialType`, `PickType` or the like takes from its sources. */
export function mappedRules(type: Class, mapping: Mapping, rulesOf: (source: Class) => RuleSet): RuleSet {
  const partial = mapping.partial ?? PARTIAL_NAME.test(type.name);
  const remaining = new Set([...mapping.keys, ...declarationsOf(type).keys(), ...transformedKeys(type)]);
  const onClass = new Set<RuleNode>();
  const candidates = new Map<string, RuleNode[][]>();

  for (const source of nearest([...mapping.sources])) {
    const rules = rulesOf(source);
    const fields = [...rules.onProperties.keys(), ...declarationsOf(source).keys()];
    const lost = [...new Set([...fields, ...transformedKeys(source)])].filter((key) => !remaining.has(key));
    for (const rule of flatten(rules.onClass)) {
      const carried = carryClassRule(rule, source, lost);
      if (carried !== undefined) onClass.add(partial ? { ...carried, partial } : carried);
    }

    const leaveOut = partialMarker(source, mapping.partial === undefined);
    for (const key of partial ? boundKeysOf(source, rules) : rules.onProperties.keys()) {
      if (!remaining.has(key)) continue;
      const own = withoutOverride(rules.onProperties.get(key) ?? []);
      obtain(candidates, key, () => []).push(partial ? [...own, leaveOut] : own);
    }
  }
  const onProperties = new Map([...candidates].map(([key, lists]) => [key, intersect(lists)]));
  return { onClass: withoutOverride([...onClass]), onProperties };
}

/** A parent's rules come with its subclass's. */
function nearest(types: readonly Class[]): Class[] {
  return types.filter((type) => !types.some((other) => other !== type && lineageOf(other).includes(type)));
}

/** Those with our rules, and those with only class-transformer's decorators. class-validator's have their own way. */
function boundKeysOf(source: Class, { onProperties }: RuleSet): Set<string> {
  const [foreign, members] = [declarationsOf(source), membersOf(source)];
  const plain = transformedKeys(source).filter((key) => !foreign.has(key) && !members.has(key));
  return new Set([...onProperties.keys(), ...plain]);
}

/** The constructor of Nest's partial class fills in the source's defaults, so the binder has to drop them. */
function partialMarker(source: Class, dropsDefault: boolean): RuleNode {
  return nodeOf(marker('omittable', { omittable: true, partialOf: source, dropsDefault }));
}

/** It has had its effect in the source. Here it would hide the subclass's own. */
function withoutOverride(rules: readonly RuleNode[]): RuleNode[] {
  return marksOf(flatten(rules)).override
    ? flatten(rules).filter((rule) => !rule.marks?.override)
    : [...rules];
}

/** A property of several sources has the rules of all, and may be left out only if all allow that. */
function intersect(lists: readonly RuleNode[][]): RuleNode[] {
  if (lists.length === 1) return lists[0];
  const flat = lists.map(flatten);
  const allAllow = (mark: 'omittable' | 'nullable'): boolean => flat.every((list) => marksOf(list)[mark]);
  return [...new Set(flat.flat())].filter(
    ({ behaviour, marks }) =>
      behaviour.kind !== 'marker' ||
      ((!marks?.omittable || allAllow('omittable')) && (!marks?.nullable || allAllow('nullable'))),
  );
}

/** The rule, nothing if it is only about lost fields, or a mistake that `@Override()` on a subclass clears. */
function carryClassRule(rule: RuleNode, source: Class, lost: readonly string[]): RuleNode | undefined {
  if (rule.behaviour.kind === 'marker' || lost.length === 0) return rule;
  const read = fieldsReadBy(rule);
  const missing = lost.filter((key) => read?.includes(key) ?? true);
  if (missing.length === 0) return rule;
  if (read?.every((key) => lost.includes(key))) return undefined;
  const mistake =
    `this class-level rule of ${source.name} ${read ? 'reads' : 'may read'} ${missing.join(', ')}, which the mapped type leaves out. ` +
    'Put @Override() on the class that extends the mapped type, and with it the class-level rules that still hold.';
  return { name: rule.name, params: {}, groups: [], behaviour: { kind: 'marker' }, mistake };
}

/** `undefined` if the rule is handed the whole object. */
function fieldsReadBy(rule: RuleNode): string[] | undefined {
  if (rule.behaviour.kind === 'marker') return [];
  if (rule.siblings?.length) {
    // In Field('end', Compare('>', 'begin')), the part reads a second field.
    const isNested = rule.siblings.some((path) => stepsOf(path).length > 1);
    const inner = isNested ? [] : (rule.parts ?? []).flatMap(siblingsIn);
    return [...rule.siblings, ...inner].map((path) => String(stepsOf(path)[0]));
  }
  const ofParts = rule.parts?.map(fieldsReadBy);
  return ofParts === undefined || ofParts.includes(undefined) ? undefined : (ofParts.flat() as string[]);
}

function siblingsIn(rule: RuleNode): string[] {
  return [...(rule.siblings ?? []), ...(rule.parts ?? []).flatMap(siblingsIn)];
}
