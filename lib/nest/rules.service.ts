import { Inject, Injectable } from '@nestjs/common';
import { ClassValidation } from '../engine/class-validation.js';
import { Engine } from '../engine/engine.js';
import { settle } from '../engine/settle.js';
import type { Class } from '../rule/kinds.js';
import type { ValidateOptions } from '../rule/options.js';
import type { Caller } from '../rule/run.js';
import { currentRequest } from './current-request.js';
import { Refusals } from './refusals.js';
import { RequestCaller } from './transport.js';
import { ValidatorRegistry } from './validator.registry.js';

/** Validates input against classes anywhere in the application. */
@Injectable()
export class RulesService extends ClassValidation {
  /** @internal */
  protected readonly engine: Engine;
  private readonly refusals: Refusals;
  private readonly withoutRequest: Caller;

  /** @internal */
  constructor(
    @Inject(Engine) engine: Engine,
    @Inject(Refusals) refusals: Refusals,
    @Inject(ValidatorRegistry) registry: ValidatorRegistry,
  ) {
    super();
    this.engine = engine;
    this.refusals = refusals;
    this.withoutRequest = { validators: registry.sourceFor(), request: undefined };
  }

  /** Gives the bound value, or throws what a route would: a `ValidationException`, or your `exceptionFactory`'s error. */
  async assert<T>(type: Class<T>, input: unknown, options?: ValidateOptions): Promise<T> {
    const result = await this.validate(type, input, options);
    if (result.ok) return result.value;
    throw await this.refusals.errorFor(result.violations, result.truncated);
  }

  /**
   * Runs a write of a validated `value`. If it loses a race and fails on the database's unique constraint, the value
   * is checked again, so that the caller gets the same error as from `assert`.
   */
  async catchUnique<T, Written>(
    type: Class<T>,
    value: T,
    write: () => Promise<Written>,
    options: ValidateOptions = {},
  ): Promise<Written> {
    try {
      return await write();
    } catch (error) {
      const caller = this.caller();
      if (!(await this.refusals.isUniqueViolation(error, options.request ?? caller.request))) throw error;
      // The failed statement has spoilt its transaction, which might not see the winner's row either.
      const run = this.programFor(type, options).inspect(
        value,
        { ...options, transaction: undefined },
        caller,
      );
      await settle([run], true);
      const result = this.engine.resultOf(run);
      throw result.ok ? error : await this.refusals.errorFor(result.violations, result.truncated);
    }
  }

  /** @internal */
  protected caller(): Caller {
    const incoming = currentRequest();
    return incoming === undefined
      ? this.withoutRequest
      : new RequestCaller(this.withoutRequest.validators, incoming);
  }
}
