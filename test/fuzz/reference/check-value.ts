import { isLucky, type Leaf, type RuleSpec, type TypeSpec, type World } from '../spec.js';
import { checkNested } from './check-class.js';
import { combine, type Subject } from './combine.js';
import { amountsTo, flat, isInjected, isMarker, isWorded, itemRules, judgesAbsent } from './declarations.js';
import {
  failsEarly,
  fault,
  type Findings,
  inTurn,
  itemPlace,
  late,
  type Owner,
  type Place,
} from './findings.js';
import { isActive, isDue, type Turn, turnBelow } from './groups.js';
import { judgeLeaf } from './leaves.js';
import { entriesOf, isAbsent, kindOf } from './values.js';

export interface Scope {
  world: World;
  unknownKeys: ReadonlyMap<object, string[]>;
  turn: Turn;
  /** `report: 'all'`. */
  all: boolean;
  partial: boolean;
  /** For the rules on a class: its object. */
  whole?: Owner;
}

const SHALLOW = ['size', 'notNull', 'null', 'empty', 'notEmpty', 'notBlank'];

/** Presence, type, rules and contents, then injected validators. */
export function checkValue(
  declared: TypeSpec,
  rules: RuleSpec[],
  value: unknown,
  place: Place,
  scope: Scope,
  isItem = false,
): Findings {
  const isIgnored = 'checked' in declared && !rules.some(({ name }) => name === 'each');
  const type: TypeSpec = isIgnored ? { is: 'any' } : declared;
  const active = rules.filter((rule) => isActive(rule, scope.turn));
  const checks = active.filter((rule) => !isMarker(rule));
  let due = checks.filter((rule) => isDue(rule, scope.turn));
  const refusesNull = active.some((rule) => amountsTo(rule, 'notNull'));
  const allowances = (refusesNull ? (['omittable'] as const) : (['omittable', 'nullable'] as const))
    .filter((name) => active.some((rule) => rule.name === name))
    .map((name) => ({ name }));

  if (isAbsent(value)) {
    if (!allowances.some(({ name }) => name === (value === null ? 'nullable' : 'omittable'))) {
      const ordinary = due.filter((rule) => !judgesAbsent(rule));
      if (ordinary.length > 0)
        return fault(
          'required',
          place,
          ordinary.find((rule) => isWorded(rule) && isAboutPresence(rule)),
        );
      if (type.is !== 'any' && checks.length === 0 && (isItem || value === null))
        return fault(isItem ? 'required' : 'type', place);
    }
    due = due.filter(judgesAbsent);
  } else {
    const misfit = misfitOf(type, value, scope.world);
    if (misfit !== undefined) return fault(misfit, place);
  }

  const subject = {
    value,
    type: declared,
    place,
    allowances,
    owner: scope.whole ?? place.owners[place.owners.length - 1],
  };
  const isTyped = hasTypedContents(type, rules);
  const plain = due.filter((rule) => rule.name === 'each' || (rule.name !== 'valid' && !isInjected(rule)));
  const reader = plain.findIndex(({ name }) => name === 'each' || (isTyped && !SHALLOW.includes(name)));
  const steps = [
    ...plain.slice(0, reader < 0 ? undefined : reader),
    'contents' as const,
    ...(reader < 0 ? [] : plain.slice(reader)),
  ];

  let found: Findings = [];
  for (const step of steps) {
    if (step === 'contents') {
      const inside = isAbsent(value) ? [] : checkContents(type, rules, value, place, scope);
      found.push(...inside);
      if (failsEarly(inside) && (isTyped || !scope.all)) return found;
    } else if (step.name !== 'each') {
      const findings = apply(step, subject, scope);
      if (findings.length > 0 && !scope.all) return findings;
      found = [...found, ...findings];
      if (!('parts' in step) && findings.some((each) => each !== 'asked' && each.name === 'type'))
        return found;
    }
  }
  const asks = due
    .filter((rule) => rule.name !== 'each' && isInjected(rule))
    .map((rule) => () => apply(rule, subject, scope));
  return inTurn(scope.all ? [() => asks.flatMap((ask) => ask())] : asks, found);
}

/** An `Each` on the items says that they are collections, which is a type too. */
function hasTypedContents(type: TypeSpec, rules: RuleSpec[]): boolean {
  if (!('item' in type)) return type.is === 'class' || type.is === 'union';
  return type.checked ? itemRules(rules).some(({ name }) => name === 'each') : type.item.is !== 'any';
}

function isAboutPresence(rule: RuleSpec): boolean {
  return rule.name === 'allOf'
    ? flat(rule.parts).some(isAboutPresence)
    : ['notNull', 'notEmpty', 'notBlank', 'valid'].includes(rule.name);
}

function misfitOf(type: TypeSpec, value: unknown, { limits }: World): string | undefined {
  const fits =
    type.is === 'any' ||
    kindOf(value) === (['class', 'union', 'record'].includes(type.is) ? 'object' : type.is);
  // An array is never made from anything else, so there the type comes first.
  if ('item' in type && (fits || type.is !== 'array') && entriesOf(value).length > limits.maxItems)
    return 'tooLarge';
  return fits ? undefined : 'type';
}

function checkContents(
  type: TypeSpec,
  rules: RuleSpec[],
  value: unknown,
  place: Place,
  scope: Scope,
): Findings {
  if ('item' in type) {
    const forItems = itemRules(rules);
    return entriesOf(value).flatMap(([key, item]) =>
      checkValue(type.item, forItems, item, itemPlace(place, key), scope, true),
    );
  }
  if (type.is !== 'class' && type.is !== 'union') return [];
  const turn = turnBelow(
    rules.findLast(({ name }) => name === 'valid'),
    scope.turn,
  );
  return checkNested(type, value as Owner['object'], place, { ...scope, turn, partial: false });
}

function apply(rule: RuleSpec, subject: Subject, scope: Scope): Findings {
  const { value, place, owner } = subject;
  if ('parts' in rule) return combine(rule, subject, scope);
  if (rule.name === 'ask') return late(isLucky(value, rule.n) ? [] : fault(rule.validator, place, rule));
  const verdict = judgeLeaf(rule as Leaf, value, owner.object, scope.partial);
  return verdict === true ? [] : verdict === 'type' ? fault('type', place) : fault(rule.name, place, rule);
}
