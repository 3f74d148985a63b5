import { type MaybePromise, whenReady } from '../../rule/kinds.js';
import type { Violation } from '../../rule/violation.js';
import type { Incoming } from '../transport.js';
import { CATCHES_UNIQUE } from '../unique-violations.js';
import type { Method } from '../wrap-method.js';
import type { ArgumentChecks } from './argument-checks.js';
import { missedGlobalPipes } from './delivery.js';
import type { Handler } from './handler.js';
import type { HandlerChecks } from './module-checks.js';
import type { Parameter } from './parameter.js';

interface Compiled {
  /** The schemas whose output has further checks, if there are any. */
  readonly first: ArgumentChecks | undefined;
  readonly afterPipes: ArgumentChecks;
  readonly beforePipes: ReadonlyMap<Parameter, ArgumentChecks>;
  /** Set if the handler has `@CatchUnique`. */
  readonly again: ArgumentChecks | undefined;
}

/** A handler's checks in one module of one application. */
export class MountedHandler implements HandlerChecks {
  private withGlobalPipes: Compiled | undefined;
  private withoutGlobalPipes: Compiled | undefined;

  constructor(
    private readonly handler: Handler,
    private readonly compile: (parameters: readonly Parameter[]) => ArgumentChecks,
    /** Whether a parameter is ours to check. Known only once the application has all its pipes. */
    private readonly isDue: (parameter: Parameter, globalPipesRun: boolean) => boolean,
  ) {}

  verify(): void {
    const { first, afterPipes, beforePipes } = (this.withGlobalPipes ??= this.compileAll(true));
    for (const checks of [first, afterPipes, ...beforePipes.values()]) checks?.verify();
  }

  invoke(target: unknown, method: Method, args: unknown[], incoming: Incoming): unknown {
    const compiled = this.checksFor(incoming);
    const { again } = compiled;
    const { violationsAt } = this.handler;
    const checked =
      violationsAt === undefined
        ? enforce(compiled, args, incoming)
        : whenReady(
            collect(compiled, args, incoming),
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
      this.checksFor(incoming).beforePipes.get(parameter)?.enforce(args, incoming),
      () => args[parameter.index],
    );
  }

  private checksFor(incoming: Incoming): Compiled {
    return missedGlobalPipes(incoming)
      ? (this.withoutGlobalPipes ??= this.compileAll(false))
      : (this.withGlobalPipes ??= this.compileAll(true));
  }

  private compileAll(globalPipesRun: boolean): Compiled {
    const { type, method, parameters } = this.handler;
    const all = parameters.filter((each) => this.isDue(each, globalPipesRun));
    const late = all.filter((each) => !each.beforePipes);
    const first = late.filter((each, position) => late[position + 1]?.index === each.index);
    return {
      first: first.length > 0 ? this.compile(first) : undefined,
      afterPipes: this.compile(late.filter((each) => !first.includes(each))),
      beforePipes: new Map(
        all.filter((each) => each.beforePipes).map((each) => [each, this.compile([each])]),
      ),
      // A schema's output is no fit input for it.
      again: Reflect.hasMetadata(CATCHES_UNIQUE, type.prototype as object, method)
        ? this.compile(all.filter((each) => each.schema === undefined))
        : undefined,
    };
  }
}

function enforce({ first, afterPipes }: Compiled, args: unknown[], incoming: Incoming): MaybePromise<void> {
  if (first === undefined) return afterPipes.enforce(args, incoming);
  return whenReady(first.enforce(args, incoming), () => afterPipes.enforce(args, incoming));
}

function collect(
  { first, afterPipes }: Compiled,
  args: unknown[],
  incoming: Incoming,
): MaybePromise<Violation[]> {
  return whenReady(first?.collect(args, incoming) ?? [], (violations) =>
    violations.length > 0 ? violations : afterPipes.collect(args, incoming),
  );
}
