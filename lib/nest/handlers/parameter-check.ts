import type { Engine } from '../../engine/engine.js';
import type { Program } from '../../engine/program.js';
import { isOpen, settle } from '../../engine/settle.js';
import { type MaybePromise, whenReady } from '../../rule/kinds.js';
import { locating } from '../../rule/errors.js';
import type { Caller, Run } from '../../rule/run.js';
import type { ValidatorSource } from '../../rule/validator.js';
import type { Violation } from '../../rule/violation.js';
import type { Refusals } from '../refusals.js';
import { type Incoming, markRefused } from '../transport.js';
import { type Parameter, type ParameterTarget, targetOf } from './parameter.js';

/** What the checks of some parameters found. */
export interface Verdict {
  readonly violations: Violation[];
  readonly truncated: boolean;
}

/** One parameter's check, compiled for one application. */
export class ParameterCheck {
  private readonly target: ParameterTarget;
  private readonly program: Program;
  private formProgram: Program | undefined;

  constructor(
    readonly parameter: Parameter,
    readonly engine: Engine,
  ) {
    const { source, title } = parameter;
    this.target = locating(title, () => targetOf(parameter));
    this.program = this.compile(source === 'query' || source === 'param' || source === 'header');
  }

  verify(validators: ValidatorSource): void {
    locating(this.parameter.title, () => this.program.verify(validators));
  }

  start(value: unknown, caller: Caller, bodyIsForm: boolean): Run {
    const { emptyIfAbsent, options } = this.target;
    const isForm = bodyIsForm && this.parameter.source === 'body';
    const program = isForm ? (this.formProgram ??= this.compile(true)) : this.program;
    return program.start(value === undefined && emptyIfAbsent ? {} : value, options, caller);
  }

  private compile(fromText: boolean): Program {
    const { options } = this.target;
    return locating(this.parameter.title, () =>
      this.engine.compile(this.target, { ...options, coerce: options.coerce ?? fromText }),
    );
  }
}

/** Waits for injected validators, and throws if anything is wrong. `runs[i]` is that of `checks[i]`. */
export function refuseIfBroken(
  checks: readonly ParameterCheck[],
  runs: readonly Run[],
  refusals: Refusals,
  incoming: Incoming | undefined,
): MaybePromise<void> {
  if (runs.every(hasPassed)) return undefined;
  return whenReady(runs.some(isOpen) ? settle(runs, true) : undefined, () => {
    if (runs.every(hasPassed)) return undefined;
    const { violations, truncated } = verdictOf(checks, runs);
    if (incoming !== undefined) markRefused(incoming);
    return whenReady(refusals.errorFor(violations, truncated), (error) => {
      throw error;
    });
  });
}

/** Joins what settled runs found. */
export function verdictOf(checks: readonly ParameterCheck[], runs: readonly Run[]): Verdict {
  const violations: Violation[] = [];
  for (const [index, { engine, parameter }] of checks.entries()) {
    const run = runs[index];
    const result = engine.resultOf(run);
    if (result.ok) continue;
    for (const violation of result.violations) {
      if (parameter.source !== undefined) violation.in = parameter.source;
      violations.push(violation);
    }
    const { maxViolations } = engine.limits;
    if (result.truncated || violations.length > maxViolations) {
      return { violations: violations.slice(0, maxViolations), truncated: true };
    }
    if (run.stopAt === 1) break;
  }
  return { violations, truncated: false };
}

function hasPassed(run: Run): boolean {
  return run.outcome === undefined;
}
