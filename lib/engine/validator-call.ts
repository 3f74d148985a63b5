import { Context } from '../rule/context.js';
import { RulesConfigError, ValidatorError, validatorFault } from '../rule/errors.js';
import { isThenable, type MaybePromise } from '../rule/kinds.js';
import type { Question } from '../rule/outcome.js';
import type { Run } from '../rule/run.js';
import type { Validator, ValidatorHandle } from '../rule/validator.js';

/** One call of an injected validator, for one question or a batch, with its time limit and abort signal. */
export class ValidatorCall {
  private controller: AbortController | undefined;
  private cleanUps: (() => void)[] | undefined;
  private finished = false;

  constructor(
    private readonly handle: ValidatorHandle,
    private readonly validator: Validator,
    private readonly questions: readonly Question[],
    private readonly run: Run,
  ) {}

  /** Made on first use: most validators never look at it. */
  get signal(): AbortSignal {
    if (this.controller === undefined) {
      const controller = (this.controller = new AbortController());
      this.whenAborted(this.run.options.signal, (reason) => controller.abort(reason));
      const abandon = (): void => controller.abort(new Error('The client has gone away.'));
      const stopWatching = this.finished ? undefined : this.run.caller.watchDisconnect?.(abandon);
      if (stopWatching !== undefined) (this.cleanUps ??= []).push(stopWatching);
    }
    return this.controller.signal;
  }

  /** Gives each question its answer. Returns a promise only if the validator does. */
  answer(asBatch: boolean, mayWait: boolean): MaybePromise<void> {
    const contexts = this.questions.map(
      ({ rule, value, place, run }) => new Context(rule, value, place, run, this),
    );
    const record = (verdicts: unknown): void => this.record(asBatch ? verdicts : [verdicts], contexts);
    let verdicts: unknown;
    try {
      const values = contexts.map((context) => context.value);
      verdicts = asBatch
        ? this.validator.validateBatch?.(values, contexts)
        : this.validator.validate?.(values[0], contexts[0] as Context);
    } catch (error) {
      this.finish();
      throw validatorFault(this.handle.name, error);
    }
    if (isThenable(verdicts) && mayWait) return this.within(verdicts).then(record);
    this.finish();
    if (!isThenable(verdicts)) return record(verdicts);
    verdicts.then(undefined, () => undefined);
    throw cannotWait(this.handle);
  }

  private within(verdicts: PromiseLike<unknown>): Promise<unknown> {
    return new Promise((resolve, reject) => {
      const giveUp = (reason: unknown): void => {
        this.finish();
        reject(reason);
      };
      const abort = (reason: unknown): void => {
        (this.controller ??= new AbortController()).abort(reason);
        giveUp(reason);
      };
      this.whenAborted(this.run.options.signal, abort);
      verdicts.then(
        (settled) => {
          this.finish();
          resolve(settled);
        },
        (error: unknown) => giveUp(validatorFault(this.handle.name, error)),
      );
      // A moment later, since a promise that is settled already needs no timer.
      void Promise.resolve().then(() => this.finished || this.startTimer(abort));
    });
  }

  private startTimer(abort: (reason: unknown) => void): void {
    const { timeoutMs } = this.run.environment.limits;
    const timer = setTimeout(
      () =>
        abort(new ValidatorError(`The validator ${this.handle.name} did not answer within ${timeoutMs} ms.`)),
      timeoutMs,
    );
    (this.cleanUps ??= []).push(() => clearTimeout(timer));
  }

  private record(verdicts: unknown, contexts: readonly Context[]): void {
    const { name, message } = this.handle;
    if (!Array.isArray(verdicts) || verdicts.length !== contexts.length) {
      throw new ValidatorError(
        `validateBatch of ${name} must give one boolean for each of its ${contexts.length} values.`,
      );
    }
    this.questions.forEach((question, index) => {
      const verdict: unknown = verdicts[index];
      if (typeof verdict !== 'boolean') {
        const found = verdict === null ? 'null' : typeof verdict;
        throw new ValidatorError(`The validator ${name} must answer true or false, not ${found}.`);
      }
      const { rule } = question;
      const wording = message === undefined || verdict ? rule : { ...rule, defaultMessage: message };
      question.answer = contexts[index]?.conclude(verdict, wording);
    });
  }

  private whenAborted(signal: AbortSignal | undefined, react: (reason: unknown) => void): void {
    if (signal === undefined) return;
    if (signal.aborted) return react(signal.reason);
    if (this.finished) return;
    const listener = (): void => react(signal.reason);
    signal.addEventListener('abort', listener);
    (this.cleanUps ??= []).push(() => signal.removeEventListener('abort', listener));
  }

  private finish(): void {
    this.finished = true;
    this.cleanUps?.splice(0).forEach((cleanUp) => cleanUp());
  }
}

export function cannotWait(handle: ValidatorHandle): RulesConfigError {
  return new RulesConfigError(
    `The validator ${handle.name} is asynchronous, so validateSync cannot use it. Use validate.`,
  );
}
