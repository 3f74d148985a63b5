import { RulesConfigError } from '../rule/errors.js';
import { type MaybePromise, whenReady } from '../rule/kinds.js';
import { advance, collectQuestions, type Question, undecided, withoutUndecided } from '../rule/outcome.js';
import type { Run } from '../rule/run.js';
import {
  SKIPPED_VALIDATOR,
  type Validator,
  type ValidatorHandle,
  type ValidatorRef,
} from '../rule/validator.js';
import { cannotWait, ValidatorCall } from './validator-call.js';

type Job = () => MaybePromise<void>;

/**
 * Has the open questions of runs answered, round by round, until none is left. The runs share their caller,
 * and each round's questions to one validator form one batch. Returns a promise only if some validator does.
 */
export function settle(runs: readonly Run[], mayWait: boolean): MaybePromise<void> {
  for (;;) {
    const open = runs.filter(isOpen);
    const first = open[0];
    if (first === undefined) return undefined;

    const questions: Question[] = [];
    for (const run of open) collectQuestions(run.outcome, questions);
    const answered = whenReady(planJobs(questions, first, mayWait), (jobs) => runJobs(jobs, first));
    const proceed = (): void => open.forEach((run) => (run.outcome = withoutUndecided(advance(run.outcome))));
    if (answered instanceof Promise) return answered.then(proceed).then(() => settle(open, mayWait));
    proceed();
  }
}

function isOpen({ outcome, stopAt }: Run): boolean {
  return outcome !== undefined && outcome.waiting && outcome.failed < stopAt;
}

function planJobs(questions: readonly Question[], run: Run, mayWait: boolean): MaybePromise<Job[]> {
  const byValidator = new Map<ValidatorHandle, Question[]>();
  for (const question of questions) {
    const ref = question.rule.validator as ValidatorRef | ValidatorHandle;
    const handle = typeof ref === 'object' ? ref : run.caller.validators.find(ref, question.rule);
    const batch = byValidator.get(handle);
    if (handle === SKIPPED_VALIDATOR) question.answer = undecided();
    else if (batch === undefined) byValidator.set(handle, [question]);
    else batch.push(question);
  }

  const planned = [...byValidator].map(([handle, batch]) => {
    const validator = handle.instanceFor(run.request);
    if (validator instanceof Promise && !mayWait) {
      validator.catch(() => undefined);
      throw cannotWait(handle);
    }
    return whenReady(validator, (ready) => jobsFor(handle, ready, batch, mayWait));
  });
  // The usual case, and `flat` is slow.
  if (planned.length === 1) return planned[0];
  const isReady = (jobs: MaybePromise<Job[]>): jobs is Job[] => Array.isArray(jobs);
  return planned.every(isReady) ? planned.flat() : Promise.all(planned).then((jobs) => jobs.flat());
}

function jobsFor(
  handle: ValidatorHandle,
  validator: Validator,
  questions: Question[],
  mayWait: boolean,
): Job[] {
  const hasSingle = typeof validator.validate === 'function';
  const asBatch = typeof validator.validateBatch === 'function' && (mayWait || !hasSingle);
  if (!asBatch && !hasSingle)
    throw new RulesConfigError(`The validator ${handle.name} needs a validate or validateBatch method.`);
  return (asBatch ? [questions] : questions.map((question) => [question])).map(
    (batch) => () =>
      new ValidatorCall(handle, validator, batch, (batch[0] as Question).run).answer(asBatch, mayWait),
  );
}

/** Keeps at most `concurrency` jobs in flight, and starts none after one has failed. */
function runJobs(jobs: readonly Job[], run: Run): MaybePromise<void> {
  let next = 0;
  const stop = (error: unknown): never => {
    next = jobs.length;
    throw error;
  };
  /** Runs jobs until one has to be waited for. */
  const startNext = (): Promise<void> | undefined => {
    while (next < jobs.length) {
      run.options.signal?.throwIfAborted();
      const pending = jobs[next++]?.();
      if (pending instanceof Promise) return pending;
    }
    return undefined;
  };
  const work = async (first: Promise<void>): Promise<void> => {
    for (let pending: Promise<void> | undefined = first; pending !== undefined; pending = startNext())
      await pending;
  };

  const workers: Promise<void>[] = [];
  try {
    while (workers.length < run.environment.limits.concurrency) {
      const pending = startNext();
      if (pending === undefined) break;
      workers.push(work(pending).catch(stop));
    }
  } catch (error) {
    void Promise.allSettled(workers);
    stop(error);
  }
  return workers.length > 1 ? Promise.all(workers).then(() => undefined) : workers[0];
}
