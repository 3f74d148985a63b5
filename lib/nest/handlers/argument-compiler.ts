import { Inject, Injectable } from '@nestjs/common';
import { Engine } from '../../engine/engine.js';
import type { HostModule } from '../provider-directory.js';
import { Refusals } from '../refusals.js';
import { ValidatorRegistry } from '../validator.registry.js';
import { ArgumentChecks } from './argument-checks.js';
import { ParameterCheck } from './parameter-check.js';
import type { Parameter } from './parameter.js';

/** Compiles parameters with the application's settings, and the validators that their module sees. */
@Injectable()
export class ArgumentCompiler {
  constructor(
    @Inject(Engine) private readonly engine: Engine,
    @Inject(ValidatorRegistry) private readonly registry: ValidatorRegistry,
    @Inject(Refusals) private readonly refusals: Refusals,
  ) {}

  compile(parameters: readonly Parameter[], module: HostModule | undefined): ArgumentChecks {
    const checks = parameters.map((parameter) => new ParameterCheck(parameter, this.engine));
    return new ArgumentChecks(checks, this.registry.sourceFor(module), this.refusals);
  }
}
