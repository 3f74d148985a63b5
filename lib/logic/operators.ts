import { after, fail, type Failure, type Outcome } from '../rule/outcome.js';
import type { Place } from '../rule/place.js';
import type { Wording } from '../rule/rule.js';

export const ANY_OF: Wording = { name: 'anyOf', params: Object.freeze({}) };
export const NOT: Wording = { name: 'not', params: Object.freeze({}) };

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

/** Tries each part until one fails, and gives that one's outcome. */
export function firstToFail<Part>(
  parts: readonly Part[],
  attempt: (part: Part) => Outcome,
  start = 0,
): Outcome {
  for (let index = start; index < parts.length; index++) {
    const outcome = attempt(parts[index]);
    if (outcome?.waiting)
      return after(outcome, (settled) => settled ?? firstToFail(parts, attempt, index + 1));
    if (outcome !== undefined) return outcome;
  }
  return undefined;
}

export function negate(outcome: Outcome, wording: Wording, value: unknown, place: Place): Outcome {
  return after(outcome, (settled) => (settled === undefined ? fail(wording, value, place) : undefined));
}
