import { RulesConfigError } from '../rule/errors.js';
import type { MaybePromise } from '../rule/kinds.js';
import type { ForeignOptions, ValidateOptions } from '../rule/options.js';
import { fail } from '../rule/outcome.js';
import { Place } from '../rule/place.js';
import { type Caller, Run, type Series } from '../rule/run.js';
import type { Params, Result } from '../rule/violation.js';
import type { Engine } from './engine.js';
import type { Program } from './program.js';
import { settle } from './settle.js';

export function batchSizeOf({ batchSize = 1000 }: { batchSize?: number }): number {
  if (Number.isInteger(batchSize) && batchSize >= 1) return batchSize;
  throw new RulesConfigError('batchSize must be a whole number from 1.');
}

/** Validates many inputs that make one payload: `Unique` sees repeats across all of them. */
export class SeriesValidation implements Series {
  constructor(
    private readonly engine: Engine,
    readonly program: Program,
    private readonly options: ValidateOptions,
    private readonly caller: Caller,
    readonly countsRows: boolean,
  ) {}

  get timeZone(): string {
    return this.engine.timeZone;
  }

  get foreignOptions(): ForeignOptions {
    return this.engine.foreignOptionsFor(this.options);
  }

  /** The same again, with no input seen yet. */
  anew(): SeriesValidation {
    return new SeriesValidation(this.engine, this.program, this.options, this.caller, this.countsRows);
  }

  /** Throws if a validator that the rules name is missing. */
  verify(): void {
    this.program.verify(this.caller.validators);
  }

  start(input: unknown, position: number): Run {
    const run = this.program.start(input, this.options, this.caller);
    run.series = this;
    run.position = position;
    return run;
  }

  /** A run that has checked nothing, for an input whose faults the caller knows already. */
  skip(): Run {
    return new Run(this.engine, this.options, this.caller, Infinity);
  }

  settle(runs: readonly Run[]): MaybePromise<void> {
    return settle(runs, true);
  }

  resultOf<T>(run: Run): Result<T> {
    return this.engine.resultOf(run);
  }

  /** A label or template in the call's locale. */
  translate(message: string, params: Params = {}): string {
    const run = this.skip();
    run.outcome = fail({ name: 'label', params, message }, undefined, Place.root({ key: '', name: '' }));
    return this.engine.violationsOf(run)[0].message;
  }
}
