import { after, type Failure, type Outcome } from '../rule/outcome.js';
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
