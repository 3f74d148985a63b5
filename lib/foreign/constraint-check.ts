import { awaiting } from '../rule/awaiting.js';
import { isThenable, type MaybePromise } from '../rule/kinds.js';
import { fail, type Outcome } from '../rule/outcome.js';
import type { Place } from '../rule/place.js';
import type { Wording } from '../rule/rule.js';
import type { Run } from '../rule/run.js';
import type { ValidatorSource } from '../rule/validator.js';
import { fillTokens } from './message.js';
import type { Constraint, ConstraintArguments, ConstraintMetadata, Declaration } from './storage.js';

const NO_PARAMS = Object.freeze({});

/** A failure in class-validator's words. `context` becomes the payload. */
export function foreignWording(name: string, text: string, context?: object): Wording {
  return { name, text, params: NO_PARAMS, payload: context };
}

/** One constraint of one decorator: calls class-validator's predicate, or the user's class. */
export class ConstraintCheck {
  readonly code: string;
  private readonly whenFulfilled: ReturnType<typeof awaiting>;
  private source: ValidatorSource | undefined;
  private instanceFor: ((request: unknown) => MaybePromise<Constraint>) | undefined;

  constructor(
    readonly declaration: Declaration,
    private readonly constraint: ConstraintMetadata,
    private readonly contextOf: (code: string) => object | undefined,
    private readonly withoutDefaultMessage: boolean,
    private readonly ignoresPromises: boolean,
  ) {
    this.code = constraint.name || declaration.type;
    this.whenFulfilled = awaiting(this.code);
  }

  judge(object: object, value: unknown, run: Run, place: Place): Outcome {
    const { propertyName: property, constraints } = this.declaration;
    const args: ConstraintArguments = {
      targetName: object.constructor?.name,
      property,
      object,
      value,
      constraints,
    };
    const instance = this.instanceIn(run);
    if (instance instanceof Promise) {
      const asked = instance.then(async (ready) => [ready, await this.ask(ready, args)] as const);
      return this.whenFulfilled(asked, run, place, ([ready, verdict]) =>
        this.conclude(verdict, ready, args, place),
      );
    }
    const verdict = this.ask(instance, args);
    if (verdict === true) return undefined;
    if (!isThenable(verdict)) return this.conclude(verdict, instance, args, place);
    if (this.ignoresPromises) return undefined;
    return this.whenFulfilled(verdict, run, place, (settled) =>
      this.conclude(settled, instance, args, place),
    );
  }

  private ask(instance: Constraint, args: ConstraintArguments): unknown {
    const { value } = args;
    if (!this.declaration.each || !(Array.isArray(value) || value instanceof Set || value instanceof Map)) {
      return instance.validate(value, args);
    }
    const verdicts = (Array.isArray(value) ? value : [...value.values()]).map((item) =>
      instance.validate(item, args),
    );
    return verdicts.some(isThenable)
      ? Promise.all(verdicts).then((all) => all.every(Boolean))
      : verdicts.every(Boolean);
  }

  private conclude(verdict: unknown, instance: Constraint, args: ConstraintArguments, place: Place): Outcome {
    if (verdict) return undefined;
    const shown = place.sensitive ? { ...args, value: '***' } : args;
    const message =
      this.declaration.message || (!this.withoutDefaultMessage && instance.defaultMessage?.(shown)) || '';
    return fail(
      foreignWording(this.code, fillTokens(message, shown), this.contextOf(this.code)),
      args.value,
      place,
    );
  }

  /** The application's provider of the class, if it has one; else class-validator's own instance. */
  private instanceIn({ caller, request }: Run): MaybePromise<Constraint> {
    if (this.instanceFor === undefined || this.source !== caller.validators) {
      let own: Constraint | undefined;
      this.source = caller.validators;
      this.instanceFor =
        caller.validators.provided?.<Constraint>(this.constraint.target) ??
        ((): Constraint => (own ??= this.constraint.instance));
    }
    return this.instanceFor(request);
  }
}
