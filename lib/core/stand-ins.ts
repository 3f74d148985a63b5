import { RulesConfigError } from '../rule/errors.js';
import { type Class, obtain } from '../rule/kinds.js';
import type { RuleNode } from '../rule/rule.js';
import {
  isValidator,
  SKIPPED_VALIDATOR,
  type Validator,
  type ValidatorHandle,
  validatorInfoOf,
  validatorNameOf,
  type ValidatorRef,
  type ValidatorSource,
} from '../rule/validator.js';

/** What answers in a validator's place: an object with its methods, or its `validate` alone. */
export type StandIn = (Validator & { message?: string }) | NonNullable<Validator['validate']>;

export type StandIns =
  | Readonly<Record<string, StandIn>>
  | Iterable<Validator | readonly [validator: Class | string, standIn: StandIn]>;

/** The validators of a `createValidator`, which nothing injects. */
export class StandInSource implements ValidatorSource {
  private readonly standIns = new Map<Class | string, Validator & { message?: string }>();
  /** The class behind a name, whose message a rule that knows only the name would lack. */
  private readonly classes = new Map<string, Class>();
  private readonly handles = new Map<ValidatorRef, Map<string, ValidatorHandle>>();

  constructor(
    given: StandIns,
    private readonly skipsOthers: boolean,
  ) {
    for (const entry of Symbol.iterator in given ? given : Object.entries(given)) this.add(entry);
  }

  find(ref: ValidatorRef, rule: RuleNode): ValidatorHandle {
    const byName = obtain(this.handles, ref, () => new Map<string, ValidatorHandle>());
    return obtain(byName, rule.name, () => this.handleFor(ref, rule.name));
  }

  provided<T>(type: Class): (() => T) | undefined {
    const standIn = this.standIns.get(type);
    return standIn && ((): T => standIn as T);
  }

  private add(entry: unknown): void {
    const [ref, given] = (Array.isArray(entry) ? entry : [entry?.constructor, entry]) as [
      Class | string,
      StandIn,
    ];
    const name = validatorNameOf(ref);
    const isClass = typeof given === 'function' && isValidator(given.prototype);
    const standIn = typeof given === 'function' ? { validate: given } : given;
    if (typeof name !== 'string' || ref === Object || ref === Function || isClass || !isValidator(standIn)) {
      throw new RulesConfigError(
        'validators takes functions, or objects with validate or validateBatch: by name, as in ' +
          '{ emailFree: standIn }, or in a list, as in [new EmailFree(users), [InStock, standIn]].',
      );
    }
    this.standIns.set(ref, standIn).set(name, standIn);
    if (typeof ref === 'function') this.classes.set(name, ref);
  }

  private handleFor(ref: ValidatorRef, name: string): ValidatorHandle {
    const standIn = this.standIns.get(ref) ?? this.standIns.get(name);
    if (standIn !== undefined) {
      const info = validatorInfoOf(ref) ?? validatorInfoOf(this.classes.get(name) ?? standIn.constructor);
      return { name, message: standIn.message ?? info?.message, instanceFor: () => standIn };
    }
    if (this.skipsOthers) return SKIPPED_VALIDATOR;
    throw new RulesConfigError(
      `the validator ${name} is injected, and nothing provides it here. Use RulesService (toStandardSchema takes it ` +
        'as "validator"), or createValidator with a stand-in among its "validators" or with "skipInjected".',
    );
  }
}
