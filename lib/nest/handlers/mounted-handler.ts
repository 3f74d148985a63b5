import type { ExecutionContext } from '@nestjs/common';
import type { Engine } from '../../engine/engine.js';
import type { Attempt } from '../../engine/program.js';
import { isOpen, settle } from '../../engine/settle.js';
import { type MaybePromise, whenReady } from '../../rule/kinds.js';
import type { ValidatorSource } from '../../rule/validator.js';
import type { Refusals } from '../refusals.js';
import { hasFormBody, markRefused, RequestCaller } from '../transport.js';
import type { Handler } from './handler.js';
import type { HandlerChecks } from './hook.js';
import { ParameterCheck } from './parameter-check.js';
import type { Parameter } from './parameter.js';

/** A handler's checks in one module of one application. */
export class MountedHandler implements HandlerChecks {
  private compiled: { all: ParameterCheck[]; afterPipes: ParameterCheck[] } | undefined;

  constructor(
    private readonly handler: Handler,
    private readonly engine: Engine,
    private readonly validators: ValidatorSource,
    private readonly refusals: Refusals,
    /** Whether a parameter without `@UseRules` is checked. Known only once the application has all its pipes. */
    private readonly isPiped: (parameter: Parameter) => boolean,
  ) {}

  verify(): void {
    for (const check of this.checks().all) check.verify(this.validators);
  }

  checkArguments(args: unknown[], context: ExecutionContext): MaybePromise<void> {
    const checks = this.checks().afterPipes;
    const caller = new RequestCaller(this.validators, context);
    const isForm = hasFormBody(context);
    const attempts = checks.map((check) => {
      const attempt = check.start(args[check.parameter.index], caller, isForm);
      args[check.parameter.index] = attempt.root;
      return attempt;
    });

    const { violationsAt } = this.handler;
    if (violationsAt === undefined) return this.refuseIfBroken(checks, attempts, context);
    return whenReady(settle(attempts, true), () => {
      args[violationsAt] = this.refusals.forApplication(
        ParameterCheck.verdictOf(checks, attempts).violations,
      );
    });
  }

  checkBeforePipes(parameter: Parameter, value: unknown, context: ExecutionContext): MaybePromise<unknown> {
    const check = this.checks().all.find((each) => each.parameter === parameter);
    if (check === undefined) return value;
    const attempt = check.start(value, new RequestCaller(this.validators, context), hasFormBody(context));
    return whenReady(this.refuseIfBroken([check], [attempt], context), () => attempt.root);
  }

  private refuseIfBroken(
    checks: ParameterCheck[],
    attempts: Attempt[],
    context: ExecutionContext,
  ): MaybePromise<void> {
    if (attempts.every(hasPassed)) return undefined;
    return whenReady(attempts.some(isOpen) ? settle(attempts, true) : undefined, () => {
      if (attempts.every(hasPassed)) return undefined;
      const { violations, truncated } = ParameterCheck.verdictOf(checks, attempts);
      markRefused(context);
      return whenReady(this.refusals.errorFor(violations, truncated), (error) => {
        throw error;
      });
    });
  }

  private checks(): { all: ParameterCheck[]; afterPipes: ParameterCheck[] } {
    if (this.compiled === undefined) {
      const { parameters, violationsAt } = this.handler;
      const all = parameters
        .filter((each) => each.declaration !== undefined || violationsAt !== undefined || this.isPiped(each))
        .map((parameter) => new ParameterCheck(parameter, this.engine));
      this.compiled = { all, afterPipes: all.filter(({ parameter }) => !parameter.beforePipes) };
    }
    return this.compiled;
  }
}

function hasPassed(attempt: Attempt): boolean {
  return attempt.outcome === undefined;
}
