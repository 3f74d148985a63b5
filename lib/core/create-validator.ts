import { ClassValidation } from '../engine/class-validation.js';
import { Engine } from '../engine/engine.js';
import type { Class } from '../rule/kinds.js';
import type { ValidateOptions, ValidatorOptions } from '../rule/options.js';
import type { Caller } from '../rule/run.js';
import { InvalidInputError } from './invalid-input.error.js';
import { type StandIns, StandInSource } from './stand-ins.js';

/** The options of `createValidator`. */
export interface CreateValidatorOptions extends ValidatorOptions {
  /** What answers for injected validators: by name, or a list of instances and `[ClassOrName, standIn]` pairs. */
  validators?: StandIns;
  /** Leaves injected rules without a stand-in, and all that depends on their answer, to the server. */
  skipInjected?: boolean;
}

/** Validates input against classes without an application. */
export class StandaloneValidator extends ClassValidation {
  /** @internal */
  protected readonly engine: Engine;
  private readonly onlyCaller: Caller;

  constructor({ validators = {}, skipInjected = false, ...options }: CreateValidatorOptions) {
    super();
    this.engine = new Engine(options);
    this.onlyCaller = { validators: new StandInSource(validators, skipInjected), request: undefined };
  }

  /** Gives the bound value, or throws an `InvalidInputError`. */
  async assert<T>(type: Class<T>, input: unknown, options?: ValidateOptions): Promise<T> {
    const result = await this.validate(type, input, options);
    if (result.ok) return result.value;
    throw new InvalidInputError(result.violations, result.truncated);
  }

  /** @internal */
  protected caller(): Caller {
    return this.onlyCaller;
  }
}

/** Gives the methods of `RulesService` without Nest, for browsers, scripts and unit tests. Keep it: it holds what it compiles. */
export function createValidator(options: CreateValidatorOptions = {}): StandaloneValidator {
  return new StandaloneValidator(options);
}
