import { Inject, Injectable } from '@nestjs/common';
import { ClassValidation } from '../engine/class-validation.js';
import { Engine } from '../engine/engine.js';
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

  /** @internal */
  protected caller(): Caller {
    const incoming = currentRequest();
    return incoming === undefined
      ? this.withoutRequest
      : new RequestCaller(this.withoutRequest.validators, incoming);
  }
}
