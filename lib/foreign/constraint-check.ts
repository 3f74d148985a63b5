import { awaiting } from '../rule/awaiting.js';
import { isThenable, type MaybePromise } from '../rule/kinds.js';
import { fail, type Outcome } from '../rule/outcome.js';
import type { ForeignOptions } from '../rule/options.js';
import type { Place } from '../rule/place.js';
import type { Wording } from '../rule/rule.js';
import type { Run } from '../rule/run.js';
import type { ValidatorSource } from '../rule/validator.js';
import { fillTokens } from './message.js';
import type { Constraint, ConstraintArguments, ConstraintMetadata, Declaration } from './storage.js';

const NO_PARAMS = Object.freeze({});

/** These of class-validator's own throw on half a surrogate pair, on a key `hasOwnProperty`, or on `1e-7`. */
const THROW_ON_BAD_INPUT = ['isByteLength', 'isEmail', 'isNotEmptyObject', 'isNumber'];

type Supplier = (request: unknown) => MaybePromise<Constraint>;

/** A failure in class-validator's words. `context` becomes the payload. */
export function foreignWording(name: string, text: string, context?: object): Wording {
  return { name, text, params: NO_PARAMS, payload: context };
}

/** One constraint of one decorator: calls class-validator's predicate, or the user's class. */
export class ConstraintCheck {
  readonly code: string;
  private readonly whenFulfilled: ReturnType<typeof awaiting>;
  private readonly suppliers = new WeakMap<ValidatorSource, Supplier>();
  /** Nearly always the one wanted next, and quicker to reach. */
  private latest: { source: ValidatorSource; supplier: Supplier } | undefined;

  constructor(
    private readonly targetName: string,
    readonly declaration: Declaration,
    private readonly constraint: ConstraintMetadata,
    private readonly contextOf: (code: string) => object | undefined,
    private readonly options: ForeignOptions,
  ) {
    this.code = constraint.name || declaration.type;
    this.whenFulfilled = awaiting(this.code);
  }

  judge(object: object, value: unknown, run: Run, place: Place): Outcome {
    const { propertyName: property, constraints } = this.declaration;
    const args: ConstraintArguments = {
      targetName: this.targetName,
      property,
      object,
      value,
      constraints,
    };
    const instance = this.instanceIn(run);
    return instance instanceof Promise
      ? this.judgeLater(instance, args, run, place)
      : this.judgeWith(instance, args, run, place);
  }

  private judgeLater(
    instance: Promise<Constraint>,
    args: ConstraintArguments,
    run: Run,
    place: Place,
  ): Outcome {
    const asked = instance.then(async (ready) => [ready, await this.ask(ready, args)] as const);
    return this.whenFulfilled(asked, run, place, ([ready, verdict]) =>
      verdict ? undefined : this.refuse(ready, args, place, true),
    );
  }

  private judgeWith(instance: Constraint, args: ConstraintArguments, run: Run, place: Place): Outcome {
    const verdict = this.ask(instance, args);
    if (verdict === true) return undefined;
    if (!isThenable(verdict)) return verdict ? undefined : this.refuse(instance, args, place, false);
    if (this.options.ignoresAsync) return undefined;
    return this.whenFulfilled(verdict, run, place, (settled) =>
      settled ? undefined : this.refuse(instance, args, place, true),
    );
  }

  private ask(instance: Constraint, args: ConstraintArguments): unknown {
    const { value } = args;
    if (!this.declaration.each || !(Array.isArray(value) || value instanceof Set || value instanceof Map)) {
      return this.test(instance, value, args);
    }
    const verdicts = (Array.isArray(value) ? value : [...value.values()]).map((item) =>
      this.test(instance, item, args),
    );
    return verdicts.some(isThenable)
      ? Promise.all(verdicts).then((all) => all.every(Boolean))
      : verdicts.every(Boolean);
  }

  private test(instance: Constraint, value: unknown, args: ConstraintArguments): unknown {
    try {
      return instance.validate(value, args);
    } catch (error) {
      if (this.options.exact || !THROW_ON_BAD_INPUT.includes(this.code)) throw error;
      return false;
    }
  }

  private refuse(
    instance: Constraint,
    args: ConstraintArguments,
    place: Place,
    wasAwaited: boolean,
  ): Outcome {
    const shown = place.sensitive ? { ...args, value: '***' } : args;
    const message =
      this.declaration.message ||
      (!this.options.dismissDefaultMessages && instance.defaultMessage?.(shown)) ||
      '';
    const text = fillTokens(message, shown);
    // As class-validator: an awaited failure has its own context; others pool theirs, unless the message is empty.
    const context = wasAwaited ? this.declaration.context : text ? this.contextOf(this.code) : undefined;
    return fail(foreignWording(this.code, text, context && { ...context }), args.value, place);
  }

  /** The application's provider of the class, if it has one; else class-validator's own instance. */
  private instanceIn({ caller, request }: Run): MaybePromise<Constraint> {
    if (this.latest?.source !== caller.validators) {
      const source = caller.validators;
      this.latest = { source, supplier: this.suppliers.get(source) ?? this.findSupplier(source) };
    }
    return this.latest.supplier(request);
  }

  private findSupplier(source: ValidatorSource): Supplier {
    let own: Constraint | undefined;
    const supplier =
      source.provided?.<Constraint>(this.constraint.target) ??
      ((): Constraint => (own ??= this.constraint.instance));
    this.suppliers.set(source, supplier);
    return supplier;
  }
}
