import { settle } from '../../engine/settle.js';
import { isThenable, type MaybePromise, whenReady } from '../../rule/kinds.js';
import type { Run } from '../../rule/run.js';
import type { ValidatorSource } from '../../rule/validator.js';
import type { Violation } from '../../rule/violation.js';
import type { Refusals } from '../refusals.js';
import { hasFormBody, type Incoming, markRefused, RequestCaller } from '../transport.js';
import type { ParameterCheck } from './parameter-check.js';

/** Checks the arguments of a call together, so that validators get one batch and the caller one answer. */
export class ArgumentChecks {
  constructor(
    private readonly checks: readonly ParameterCheck[],
    private readonly validators: ValidatorSource,
    private readonly refusals: Refusals,
  ) {}

  verify(): void {
    for (const check of this.checks) check.verify(this.validators);
  }

  /** Replaces the arguments with their bound values, and throws if anything is wrong. */
  enforce(args: unknown[], incoming: Incoming | undefined): MaybePromise<void> {
    const runs = this.start(args, incoming);
    if (runs.every(hasPassed)) return undefined;
    return whenReady(this.refuseIfBroken(runs, incoming), () => this.handOver(runs, args));
  }

  /** As `enforce`, but gives the violations. */
  collect(args: unknown[], incoming: Incoming | undefined): MaybePromise<Violation[]> {
    const runs = this.start(args, incoming);
    return whenReady(settle(runs, true), () => {
      this.handOver(runs, args);
      return this.refusals.forApplication(this.verdictOf(runs).violations);
    });
  }

  /** If what `proceed` promises fails on a unique constraint, checks the bound arguments again. */
  catchingUnique(args: readonly unknown[], incoming: Incoming | undefined, proceed: () => unknown): unknown {
    const result = proceed();
    if (!isThenable(result)) return result;
    return Promise.resolve(result).catch(async (error: unknown) => {
      if (await this.refusals.isUniqueViolation(error, incoming?.request)) {
        const caller = new RequestCaller(this.validators, incoming);
        await this.refuseIfBroken(
          this.checks.map((check) => check.inspect(args[check.parameter.index], caller)),
          incoming,
        );
      }
      throw error;
    });
  }

  private start(args: unknown[], incoming: Incoming | undefined): Run[] {
    const caller = new RequestCaller(this.validators, incoming);
    const isForm = incoming !== undefined && hasFormBody(incoming);
    return this.checks.map((check) => {
      const { index } = check.parameter;
      const run = check.start(args[index], caller, isForm);
      if (run.root !== undefined || index < args.length) args[index] = run.root;
      return run;
    });
  }

  /** An asynchronous schema replaces its value only once it has answered. */
  private handOver(runs: readonly Run[], args: unknown[]): void {
    for (const [position, { root }] of runs.entries()) {
      const { index } = this.checks[position].parameter;
      if (root !== undefined || index < args.length) args[index] = root;
    }
  }

  private refuseIfBroken(runs: readonly Run[], incoming: Incoming | undefined): MaybePromise<void> {
    if (runs.every(hasPassed)) return undefined;
    return whenReady(settle(runs, true), () => {
      if (runs.every(hasPassed)) return undefined;
      const { violations, truncated } = this.verdictOf(runs);
      if (incoming !== undefined && violations[0].in !== undefined) markRefused(incoming);
      return whenReady(this.refusals.errorFor(violations, truncated), (error) => {
        throw error;
      });
    });
  }

  private verdictOf(runs: readonly Run[]): { violations: Violation[]; truncated: boolean } {
    const violations: Violation[] = [];
    for (const [index, { engine, parameter }] of this.checks.entries()) {
      const result = engine.resultOf(runs[index]);
      if (result.ok) continue;
      for (const violation of result.violations) {
        if (parameter.source !== undefined) violation.in = parameter.source;
        violations.push(violation);
      }
      const { maxViolations } = engine.limits;
      if (result.truncated || violations.length > maxViolations) {
        return { violations: violations.slice(0, maxViolations), truncated: true };
      }
      if (runs[index].stopAt === 1) break;
    }
    return { violations, truncated: false };
  }
}

function hasPassed(run: Run): boolean {
  return run.outcome === undefined;
}
