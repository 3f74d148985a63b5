import 'reflect-metadata';
import { lowerFirst } from '../formats/text.js';
import type { RuleContext } from './context.js';
import type { Class, MaybePromise } from './kinds.js';
import type { RuleNode } from './rule.js';

interface SingleValidator<Value> {
  validate(value: Value, context: RuleContext): boolean | Promise<boolean>;
}

interface BatchValidator<Value> {
  /** Judges all values of one run or batch in one call; one verdict for each, in order. */
  validateBatch(values: Value[], contexts: RuleContext[]): boolean[] | Promise<boolean[]>;
}

/** A rule with dependencies. It has `validate`, `validateBatch` or both. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- lets a validator of any value be registered
export interface Validator<Value = any>
  extends Partial<SingleValidator<Value>>, Partial<BatchValidator<Value>> {}

/** A validator's class or its name. */
export type ValidatorRef = Class<Validator> | string;

export interface ValidatorHandle {
  /** The code of its violations. */
  readonly name: string;
  readonly message?: string;
  /** Throws a `RulesConfigError` if it cannot judge this rule on the property `key`. */
  verifyUse?(rule: RuleNode, key: string): void;
  instanceFor(request: unknown): MaybePromise<Validator>;
}

/** Stands for a validator that is left to the server. It is never asked. */
export const SKIPPED_VALIDATOR: ValidatorHandle = { name: 'skipped', instanceFor: () => ({}) };

export interface ValidatorSource {
  /** Throws a `RulesConfigError` that says what to provide. */
  find(ref: ValidatorRef, rule: RuleNode): ValidatorHandle;
  /** Gets instances of any class, if the application provides it. */
  provided?<T>(type: Class): ((request: unknown) => MaybePromise<T>) | undefined;
}

/** What `@RuleValidator` records on a class. */
export interface ValidatorInfo {
  readonly name: string;
  readonly message?: string;
}

const VALIDATOR_INFO = 'nestjs-rules:validator';

export function markValidator(type: object, info: ValidatorInfo): void {
  Reflect.defineMetadata(VALIDATOR_INFO, info, type);
}

export function validatorInfoOf(type: unknown): ValidatorInfo | undefined {
  return typeof type === 'function'
    ? (Reflect.getMetadata(VALIDATOR_INFO, type) as ValidatorInfo | undefined)
    : undefined;
}

export function isValidator(candidate: unknown): candidate is Validator {
  const { validate, validateBatch } = (candidate ?? {}) as Validator;
  return typeof validate === 'function' || typeof validateBatch === 'function';
}

/** The code of its violations, by which stand-ins are found too. */
export function validatorNameOf(ref: Class | string): string {
  return typeof ref === 'function' ? (validatorInfoOf(ref)?.name ?? lowerFirst(ref.name)) : ref;
}
