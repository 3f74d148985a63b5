import { isAbsent } from '../rule/kinds.js';
import { after, fail, type Failure, type Outcome } from '../rule/outcome.js';
import type { Place } from '../rule/place.js';
import type { Wording } from '../rule/rule.js';

export const ANY_OF: Wording = { name: 'anyOf', params: Object.freeze({}) };
export const NOT: Wording = {
  name: 'not',
  params: Object.freeze({}),
  variant: (value) => (isAbsent(value) ? 'absent' : undefined),
};

/** Tries each alternative until one passes. If none does, gives `whenNone` the first failure of each. */
export function firstToPass<Alternative>(
  alternatives: readonly Alternative[],
  attempt: (alternative: Alternative) => Outcome,
  whenNone: (failures: Failure[]) => Outcome,
): Outcome {
  const failures: Failure[] = [];
  const from = (start: number): Outcome => {
    for (let index = start; index < alternatives.length; index++) {
      const outcome = attempt(alternatives[index]);
      if (outcome?.waiting) {
        return after(outcome, (settled) => settled && (failures.push(settled.failures[0]), from(index + 1)));
      }
      if (outcome === undefined) return undefined;
      failures.push(outcome.failures[0]);
    }
    return whenNone(failures);
  };
  return from(0);
}

/** Turns a settled outcome round, unless it says that the value is of a kind that could not be judged. */
export function negate(outcome: Outcome, wording: Wording, value: unknown, place: Place): Outcome {
  if (outcome === undefined) return fail(wording, value, place);
  const isUnjudged = (failure: Failure): boolean =>
    failure.place === place && (failure.alternatives?.every(isUnjudged) ?? failure.rule.name === 'type');
  return outcome.failures.some(isUnjudged) ? outcome : undefined;
}
