import { isAbsent } from '../rule/kinds.js';
import { after, fail, type Failure, type Findings, type Outcome } from '../rule/outcome.js';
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
  return isUnjudged(outcome, place) ? outcome : undefined;
}

/** Goes by the first failure alone, so that a verdict is the same whether or not the others are reported. */
export function isUnjudged(settled: Findings, place: Place): boolean {
  return isWrongKind(settled.entries[0] as Failure, place);
}

function isWrongKind({ rule, place: at, alternatives }: Failure, place: Place): boolean {
  if (at !== place) return false;
  if (alternatives === undefined) return rule.name === 'type';
  return (rule.name === 'allOf' ? [alternatives[0]] : alternatives).every((each) => isWrongKind(each, place));
}
