import type { UnionShape } from '../model/shape.js';
import { RulesConfigError } from '../rule/errors.js';
import { type Class, type Fields, isThenable, type Kind } from '../rule/kinds.js';
import { titleOf } from '../rule/nodes.js';
import { add, fail, Failure, ifPassed, merge, type Outcome } from '../rule/outcome.js';
import { Place } from '../rule/place.js';
import type { Judge, RuleNode, Wording } from '../rule/rule.js';
import type { Run } from '../rule/run.js';
import { isUnknown, tagText } from './bind-helpers.js';

/** Checks a bound object. It stands at `above`, or is its item `step`: that place is made only when needed. */
export type CheckObject = (object: object, run: Run, above: Place, step?: unknown) => Outcome;

export const REQUIRED: Wording = { name: 'required', params: Object.freeze({}) };

export const UNTRANSFORMABLE: Wording = {
  name: 'type',
  params: Object.freeze({}),
  variant: () => 'transform',
};

/** The one outcome of all conditions that do not hold. It is looked at and dropped, never merged or shown. */
export const DOES_NOT_HOLD = fail(REQUIRED, undefined, Place.root({ key: '', name: '' }));

const UNKNOWN: Wording = { name: 'unknown', params: Object.freeze({}) };

export function wrongType(expected: readonly Kind[]): Wording {
  return { name: 'type', params: Object.freeze({ expected: expected.join('|') }) };
}

export function pastLimit(name: 'tooDeep' | 'tooLarge', max: number): Wording {
  return { name, params: Object.freeze({ max }) };
}

/** For a verdict other than `true`. A promise is truthy, and must not pass for that reason. */
export function isRefusal(verdict: unknown, rule: RuleNode): boolean {
  if (!isThenable(verdict)) return !verdict;
  verdict.then(undefined, () => undefined);
  throw new RulesConfigError(
    `${titleOf(rule)} answered with a promise. Move asynchronous checks to a @RuleValidator, and use ValidatedBy.`,
  );
}

/** Runs each judge once the one before has passed. */
export function inTurn(judges: readonly Judge[]): Judge {
  return judges.reduceRight(
    (rest, judge) => (value, run, place) => ifPassed(judge(value, run, place), () => rest(value, run, place)),
  );
}

export function sideBySide(judges: readonly Judge[]): Judge {
  return (value, run, place) =>
    judges.reduce<Outcome>((outcome, judge) => merge(outcome, judge(value, run, place)), undefined);
}

/** Runs `judge` if `outcome` passes. Kept out of generated code, where a closure would slow every variable it sees. */
export function judgeIfPassed(
  outcome: Outcome,
  judge: Judge,
  value: unknown,
  run: Run,
  place: Place,
): Outcome {
  return ifPassed(outcome, () => judge(value, run, place));
}

export function unionCheck({ by, types }: UnionShape, forClass: (type: Class) => CheckObject): CheckObject {
  const byTag = new Map([...types].map(([tag, type]) => [tag, forClass(type)]));
  const byPrototype = new Map<unknown, CheckObject>(
    [...types.values()].map((type) => [type.prototype, forClass(type)]),
  );
  const params = Object.freeze({ values: Object.freeze([...types.keys()]) });
  const unknownTag: Wording = { name: 'oneOf', params };

  return (object, run, above, step) => {
    const tag = (object as Fields)[by];
    const check = byPrototype.get(Object.getPrototypeOf(object)) ?? byTag.get(tagText(tag));
    if (check !== undefined) return check(object, run, above, step);
    const place = step === undefined ? above : above.item(step);
    return fail(unknownTag, tag, place.property(object, { key: by, name: by }));
  };
}

export function addUnknownKeys(outcome: Outcome, object: object, run: Run, place: Place): Outcome {
  const { input, known } = run.notes?.get(object) ?? {};
  if (input === undefined || known === undefined) return outcome;
  let result = outcome;
  for (const key of Object.keys(input)) {
    if (!isUnknown(key, input, known)) continue;
    result = add(result, new Failure(UNKNOWN, input[key], place.property(object, { key, name: key })));
    if (result.failed >= run.stopAt) break;
  }
  return result;
}

export function isUntransformable(object: object, key: string, run: Run): boolean {
  return run.notes?.get(object)?.untransformable?.includes(key) ?? false;
}

export function entriesOf(collection: object): Iterable<[unknown, unknown]> {
  if (collection instanceof Map || Array.isArray(collection)) return collection.entries();
  return collection instanceof Set ? [...collection].entries() : Object.entries(collection);
}
