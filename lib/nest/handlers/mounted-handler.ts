import { type MaybePromise, whenReady } from '../../rule/kinds.js';
import type { Incoming } from '../transport.js';
import { CATCHES_UNIQUE } from '../unique-violations.js';
import type { Method } from '../wrap-method.js';
import type { ArgumentChecks } from './argument-checks.js';
import type { Handler } from './handler.js';
import type { HandlerChecks } from './hook.js';
import type { Parameter } from './parameter.js';

interface Compiled {
  readonly afterPipes: ArgumentChecks;
  readonly beforePipes: ReadonlyMap<Parameter, ArgumentChecks>;
  /** Set if the handler has `@CatchUnique`. */
  readonly again: ArgumentChecks | undefined;
}

/** A handler's checks in one module of one application. */
export class MountedHandler implements HandlerChecks {
  private compiled: Compiled | undefined;

  constructor(
    private readonly handler: Handler,
    private readonly compile: (parameters: readonly Parameter[]) => ArgumentChecks,
    /** Whether a parameter without `@UseRules` is checked. Known only once the application has all its pipes. */
    private readonly isPiped: (parameter: Parameter) => boolean,
  ) {}

  verify(): void {
    const { afterPipes, beforePipes } = this.checks();
    for (const checks of [afterPipes, ...beforePipes.values()]) checks.verify();
  }

  invoke(target: unknown, method: Method, args: unknown[], incoming: Incoming): unknown {
    const { afterPipes, again } = this.checks();
    const { violationsAt } = this.handler;
    const checked =
      violationsAt === undefined
        ? afterPipes.enforce(args, incoming)
        : whenReady(
            afterPipes.collect(args, incoming),
            (violations) => void (args[violationsAt] = violations),
          );
    const proceed = (): unknown => method.apply(target, args);
    return whenReady(
      checked,
      again === undefined ? proceed : (): unknown => again.catchingUnique(args, incoming, proceed),
    );
  }

  checkBeforePipes(parameter: Parameter, value: unknown, incoming: Incoming): MaybePromise<unknown> {
    const args: unknown[] = [];
    args[parameter.index] = value;
    return whenReady(
      this.checks().beforePipes.get(parameter)?.enforce(args, incoming),
      () => args[parameter.index],
    );
  }

  private checks(): Compiled {
    if (this.compiled === undefined) {
      const { type, method, parameters, violationsAt } = this.handler;
      const all = parameters.filter(
        (each) => each.declaration !== undefined || violationsAt !== undefined || this.isPiped(each),
      );
      this.compiled = {
        afterPipes: this.compile(all.filter((each) => !each.beforePipes)),
        beforePipes: new Map(
          all.filter((each) => each.beforePipes).map((each) => [each, this.compile([each])]),
        ),
        again: Reflect.hasMetadata(CATCHES_UNIQUE, type.prototype as object, method)
          ? this.compile(all)
          : undefined,
      };
    }
    return this.compiled;
  }
}
