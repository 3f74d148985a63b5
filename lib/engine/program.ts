import { reachableModels } from '../model/class-model.js';
import { classesIn, type ValueModel } from '../model/value-model.js';
import { locating } from '../rule/errors.js';
import type { ValidateOptions } from '../rule/options.js';
import { fail } from '../rule/outcome.js';
import { stepsOf } from '../rule/paths.js';
import type { Place } from '../rule/place.js';
import type { Judge, RuleNode } from '../rule/rule.js';
import { type Caller, type Environment, Run, TooManyRepeats } from '../rule/run.js';
import type { ValidatorRef, ValidatorSource } from '../rule/validator.js';
import type { Bind } from './bind-helpers.js';
import { pastLimit } from './check-helpers.js';

interface Need {
  readonly rule: RuleNode;
  readonly key: string;
  readonly where: string;
}

/** The two passes. */
export interface Generated {
  readonly bind: Bind;
  readonly check: Judge;
}

/** All that is compiled for one kind of input and one set of options. */
export class Program {
  private readonly needs: readonly Need[];
  private generated: Generated | undefined = undefined;
  private readonly verified = new WeakSet<ValidatorSource>();

  constructor(
    model: ValueModel,
    private readonly environment: Environment,
    private readonly generator: () => Generated,
    private readonly place: Place,
    private readonly stopAt: number,
  ) {
    this.needs = [
      ...needsOf(model.rules, place.field.key, 'its rules'),
      ...reachableModels(classesIn(model)).flatMap(({ type, properties, whole }) => [
        ...properties.flatMap(({ field, value }) =>
          needsOf(value.rules, field.key, `${type.name}.${field.key}`),
        ),
        ...needsOf(whole.rules, '', type.name),
      ]),
    ];
  }

  get asksValidators(): boolean {
    return this.needs.length > 0;
  }

  generate(): Generated {
    return (this.generated ??= this.generator());
  }

  /** Finds every validator now, so that a missing one shows whatever the input. */
  verify(validators: ValidatorSource): void {
    if (this.verified.has(validators)) return;
    for (const { rule, key, where } of this.needs) {
      locating(where, () => validators.find(rule.validator as ValidatorRef, rule).verifyUse?.(rule, key));
    }
    this.verified.add(validators);
  }

  /** Binds the input and runs all that needs no injected validator. */
  start(input: unknown, options: ValidateOptions, caller: Caller): Run {
    if (this.needs.length > 0) this.verify(caller.validators);
    const run = new Run(this.environment, options, caller, this.stopAt);
    const { bind, check } = this.generate();
    try {
      run.root = bind(input, run, 0);
      run.isCopy = true;
      run.outcome = check(run.root, run, this.place);
    } catch (error) {
      this.giveUp(run, error);
    }
    return run;
  }

  /** As `start`, for a value that is bound already or must stay as it is. */
  inspect(value: unknown, options: ValidateOptions, caller: Caller): Run {
    this.verify(caller.validators);
    const run = new Run(this.environment, options, caller, this.stopAt);
    run.root = value;
    try {
      run.outcome = this.generate().check(value, run, this.place);
    } catch (error) {
      this.giveUp(run, error);
    }
    return run;
  }

  private giveUp(run: Run, error: unknown): void {
    if (!(error instanceof TooManyRepeats)) throw error;
    run.outcome = fail(pastLimit('tooLarge', this.environment.limits.maxItems), undefined, this.place);
  }
}

function needsOf(rules: readonly RuleNode[], key: string, where: string): Need[] {
  return rules.flatMap((rule) => {
    if (rule.validator !== undefined) return [{ rule, key, where }];
    const field =
      rule.redirects && stepsOf(rule.siblings?.[0] ?? '').findLast((step) => typeof step === 'string');
    return needsOf(rule.parts ?? [], field || key, where);
  });
}
