import type { Engine } from '../../engine/engine.js';
import { settle } from '../../engine/settle.js';
import { type MaybePromise, whenReady } from '../../rule/kinds.js';
import type { ValidatorSource } from '../../rule/validator.js';
import type { Refusals } from '../refusals.js';
import { hasFormBody, type Incoming, RequestCaller } from '../transport.js';
import type { Method } from '../wrap-method.js';
import type { Handler } from './handler.js';
import type { HandlerChecks } from './hook.js';
import { ParameterCheck, refuseIfBroken, verdictOf } from './parameter-check.js';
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

  invoke(target: unknown, method: Method, args: unknown[], incoming: Incoming): unknown {
    const checks = this.checks().afterPipes;
    const caller = new RequestCaller(this.validators, incoming);
    const isForm = hasFormBody(incoming);
    const runs = checks.map((check) => {
      const run = check.start(args[check.parameter.index], caller, isForm);
      args[check.parameter.index] = run.root;
      return run;
    });

    const { violationsAt } = this.handler;
    const checked =
      violationsAt === undefined
        ? refuseIfBroken(checks, runs, this.refusals, incoming)
        : whenReady(settle(runs, true), () => {
            args[violationsAt] = this.refusals.forApplication(verdictOf(checks, runs).violations);
          });
    return checked === undefined
      ? method.apply(target, args)
      : checked.then(() => method.apply(target, args));
  }

  checkBeforePipes(parameter: Parameter, value: unknown, incoming: Incoming): MaybePromise<unknown> {
    const check = this.checks().all.find((each) => each.parameter === parameter);
    if (check === undefined) return value;
    const run = check.start(value, new RequestCaller(this.validators, incoming), hasFormBody(incoming));
    return whenReady(refuseIfBroken([check], [run], this.refusals, incoming), () => run.root);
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
