import { Inject, Injectable } from '@nestjs/common';
import { requireOneOf } from '../engine/settings.js';
import { RulesConfigError } from '../rule/errors.js';
import { whenReady } from '../rule/kinds.js';
import type { Violation } from '../rule/violation.js';
import { PIPE_MODE, type PipeMode } from './pipe-mode.js';
import { asRefusal, withoutStackTrace } from './refusal.js';
import { RULES_OPTIONS, type ValidationOptions } from './rules.options.js';
import { UNIQUE_VIOLATIONS, type UniqueViolations } from './unique-violations.js';
import { ValidationException } from './validation.exception.js';

/** Turns violations into the error that the application asked for. */
@Injectable()
export class Refusals {
  constructor(
    @Inject(RULES_OPTIONS) private readonly options: ValidationOptions,
    @Inject(UNIQUE_VIOLATIONS) private readonly store: UniqueViolations,
    @Inject(PIPE_MODE) private readonly mode: PipeMode | null,
  ) {
    requireOneOf('errorFormat', options.errorFormat, ['nest', 'problem']);
    const status = options.errorHttpStatusCode ?? 400;
    if (!Number.isInteger(status) || status < 400 || status > 599) {
      throw new RulesConfigError(`errorHttpStatusCode must be from 400 to 599, not ${status}.`);
    }
  }

  errorFor(violations: Violation[], truncated: boolean | undefined): unknown {
    const { exceptionFactory, errorFormat, errorHttpStatusCode, exposeValues } = this.options;
    if (exceptionFactory !== undefined)
      return asApplicationsOwn(exceptionFactory(this.forApplication(violations)));
    if (this.mode !== null) return asApplicationsOwn(this.mode.errorFor(this.forApplication(violations)));
    return withoutStackTrace(
      () =>
        new ValidationException(violations, { errorFormat, errorHttpStatusCode, exposeValues, truncated }),
    );
  }

  isUniqueViolation(error: unknown, request: unknown): Promise<boolean> {
    return this.store.isUniqueViolation(error, request);
  }

  /** The application can read `value`, but passing the violations on as JSON leaves it out. */
  forApplication(violations: Violation[]): Violation[] {
    if (this.options.exposeValues) return violations;
    return violations.map((violation) =>
      'value' in violation
        ? Object.defineProperty({ ...violation }, 'value', { enumerable: false })
        : violation,
    );
  }
}

function asApplicationsOwn(error: unknown): unknown {
  return whenReady(error, (made) => asRefusal(made, 'application'));
}
