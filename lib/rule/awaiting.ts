import { add, after, type Outcome, Question } from './outcome.js';
import type { Place } from './place.js';
import type { RuleNode } from './rule.js';
import type { Run } from './run.js';
import type { ValidatorHandle } from './validator.js';

interface Pending {
  readonly promise: PromiseLike<unknown>;
  result?: unknown;
}

/** Waits for the promises of other libraries' checks, so that they get the time limit and error handling of ours. */
function waiterFor(name: string): ValidatorHandle {
  const validateBatch = (all: Pending[]): Promise<boolean[]> =>
    Promise.all(all.map(async (pending) => ((pending.result = await pending.promise), true)));
  return { name, instanceFor: () => ({ validateBatch }) };
}

/** Makes the function by which a rule that has been handed a promise goes on once that is fulfilled. */
export function awaiting(name: string) {
  const rule: RuleNode = {
    name,
    params: {},
    groups: [],
    behaviour: { kind: 'marker' },
    validator: waiterFor(name),
  };
  return <T>(promise: PromiseLike<T>, run: Run, place: Place, next: (result: T) => Outcome): Outcome => {
    // Nobody waits for it if another failure ends the run first.
    promise.then(undefined, () => undefined);
    const pending: Pending = { promise };
    return after(add(undefined, new Question(rule, pending, place, run)), () => next(pending.result as T));
  };
}
