import { type ClassDescription, describeClass } from '../model/describe.js';
import { type Class, type Fields, type MaybePromise, whenReady } from '../rule/kinds.js';
import type { ValidateOptions } from '../rule/options.js';
import type { Place } from '../rule/place.js';
import type { Caller, Run } from '../rule/run.js';
import type { Result } from '../rule/violation.js';
import type { Engine, Target } from './engine.js';
import type { Program } from './program.js';
import { batchSizeOf, SeriesValidation } from './series-validation.js';
import { settle } from './settle.js';
import { classTarget, propertyTarget, requireClass } from './targets.js';

/** The options of `validateMany`. */
export interface ValidateManyOptions extends ValidateOptions {
  /** How many inputs go to injected validators together. Default 1,000. */
  batchSize?: number;
}

/** The options of `validateProperty`. */
export interface ValidatePropertyOptions extends ValidateOptions {
  /** The rest of the input, for rules that read other properties. It is not checked. */
  siblings?: object;
}

/** A result, and where each of its violations stands. */
export interface Judged<T> {
  readonly result: Result<T>;
  readonly places: readonly Place[];
}

const NO_OPTIONS: ValidateOptions = Object.freeze({});

/** Validates input against classes. */
export abstract class ClassValidation {
  private readonly plainPrograms = new WeakMap<Class, { type: Class; program: Program }>();
  /** For a small class, even a look-up in a map is a tenth of the work. */
  private last: { type: Class; program: Program } | undefined = undefined;
  private readonly programs = new WeakMap<Class, Map<string, Program>>();

  /** @internal */
  protected abstract readonly engine: Engine;

  /** @internal */
  protected abstract caller(): Caller;

  /** Binds `input` to a fresh instance of the class and checks it. */
  async validate<T>(type: Class<T>, input: unknown, options = NO_OPTIONS): Promise<Result<T>> {
    options.signal?.throwIfAborted();
    const run = this.programFor(type, options).start(input, options, this.caller());
    if (run.outcome?.waiting) await settle([run], true);
    return this.engine.resultOf(run);
  }

  /** As `validate`, without a promise. Throws a `RulesConfigError` if a validator answers with one. */
  validateSync<T>(type: Class<T>, input: unknown, options = NO_OPTIONS): Result<T> {
    const run = this.programFor(type, options).start(input, options, this.caller());
    if (run.outcome?.waiting) void settle([run], false);
    return this.engine.resultOf(run);
  }

  /** Binds and checks one property, for live checks in a form. */
  async validateProperty<T, Key extends keyof T & string>(
    type: Class<T>,
    key: Key,
    value: unknown,
    options: ValidatePropertyOptions = NO_OPTIONS,
  ): Promise<Result<T[Key]>> {
    options.signal?.throwIfAborted();
    const target = propertyTarget(type, key);
    const program = this.compiled(type, options, key, () => target);
    const run = program.start({ ...options.siblings, [target.inputName]: value }, options, this.caller());
    await settle([run], true);
    const result = this.engine.resultOf<Fields>(run);
    return result.ok ? { ok: true, value: result.value[key] as T[Key] } : result;
  }

  /** One result for each input, in order. Injected validators get a batch at a time, and one batch is held in memory. */
  validateMany<T>(
    type: Class<T>,
    inputs: Iterable<unknown> | AsyncIterable<unknown>,
    options: ValidateManyOptions = NO_OPTIONS,
  ): AsyncGenerator<Result<T>, void> {
    return this.resultsOf(type, inputs, options, this.caller());
  }

  /** The class's rules as data. */
  describe(type: Class): ClassDescription {
    requireClass(type);
    return describeClass(type);
  }

  /** @internal As `validate`, with a promise only if a validator answers with one. */
  judge<T>(type: Class<T>, input: unknown, options: ValidateOptions): MaybePromise<Judged<T>> {
    options.signal?.throwIfAborted();
    const run = this.programFor(type, options).start(input, options, this.caller());
    return whenReady(settle([run], true), () => ({
      result: this.engine.resultOf<T>(run),
      places: run.outcome?.failures.map(({ place }) => place) ?? [],
    }));
  }

  /** @internal */
  series(
    type: Class,
    options: ValidateOptions,
    countsRows: boolean,
    caller = this.caller(),
  ): SeriesValidation {
    return new SeriesValidation(this.engine, this.programFor(type, options), options, caller, countsRows);
  }

  /** @internal */
  programFor(type: Class, options: ValidateOptions): Program {
    if (options !== NO_OPTIONS) return this.compiled(type, options, undefined, () => classTarget(type));
    const { last } = this;
    return last !== undefined && last.type === type ? last.program : this.plainProgramFor(type);
  }

  private plainProgramFor(type: Class): Program {
    let entry = this.plainPrograms.get(type);
    if (entry === undefined)
      this.plainPrograms.set(
        type,
        (entry = { type, program: this.engine.compile(classTarget(type), NO_OPTIONS) }),
      );
    return (this.last = entry).program;
  }

  private compiled(
    type: Class,
    options: ValidateOptions,
    key: string | undefined,
    target: () => Target,
  ): Program {
    const { groups, sequence, partial, unknown, report, coerce } = options;
    const variant = JSON.stringify([key, groups, sequence, partial, unknown, report, coerce]);
    let program = this.programs.get(type)?.get(variant);
    if (program === undefined) {
      program = this.engine.compile(target(), options);
      this.programs.set(type, (this.programs.get(type) ?? new Map<string, Program>()).set(variant, program));
    }
    return program;
  }

  private async *resultsOf<T>(
    type: Class<T>,
    inputs: Iterable<unknown> | AsyncIterable<unknown>,
    options: ValidateManyOptions,
    caller: Caller,
  ): AsyncGenerator<Result<T>, void> {
    const batchSize = batchSizeOf(options);
    const series = this.series(type, options, false, caller);
    let position = 0;
    const start = (input: unknown): Run => {
      options.signal?.throwIfAborted();
      return series.start(input, position++);
    };
    for await (const runs of inBatches(inputs, series.program.asksValidators ? batchSize : 1, start)) {
      await settle(runs, true);
      for (const run of runs) yield this.engine.resultOf(run);
    }
  }
}

/** If the source fails, what it gave until then still comes out first. */
async function* inBatches<T>(
  inputs: Iterable<unknown> | AsyncIterable<unknown>,
  size: number,
  start: (input: unknown) => T,
): AsyncGenerator<T[]> {
  let batch: T[] = [];
  try {
    for await (const input of inputs) {
      if (batch.push(start(input)) < size) continue;
      const full = batch;
      batch = [];
      yield full;
    }
  } finally {
    if (batch.length > 0) yield batch;
  }
}
