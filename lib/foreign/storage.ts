import { type Class, obtain } from '../rule/kinds.js';
import type { ForeignOptions } from '../rule/options.js';

/** What class-validator hands its constraints and message functions. */
export interface ConstraintArguments {
  readonly targetName: string | undefined;
  readonly property: string;
  readonly object: object;
  readonly value: unknown;
  readonly constraints: readonly unknown[] | undefined;
}

export interface Constraint {
  validate(value: unknown, args: ConstraintArguments): unknown;
  defaultMessage?(args: ConstraintArguments): string;
}

export interface ConstraintMetadata {
  readonly target: Class<Constraint>;
  readonly name: string | undefined;
  readonly async: boolean | undefined;
  /** From class-validator's own container. */
  readonly instance: Constraint;
}

export type Condition = (object: object, value: unknown) => boolean;

/** One class-validator decorator. */
export interface Declaration {
  readonly type:
    | 'customValidation'
    | 'nestedValidation'
    | 'promiseValidation'
    | 'conditionalValidation'
    | 'whitelistValidation'
    | 'isDefined';
  readonly name?: string;
  readonly target: Class;
  readonly propertyName: string;
  readonly constraintCls?: Class;
  readonly constraints?: readonly unknown[];
  readonly message?: string | ((args: ConstraintArguments) => string);
  readonly groups?: readonly string[];
  readonly always?: boolean;
  readonly each?: boolean;
  readonly context?: object;
  readonly validateIf?: Condition;
}

interface Storage {
  readonly validationMetadatas: Map<unknown, Declaration[]>;
  getTargetValidationMetadatas(
    type: unknown,
    schema: undefined,
    always: boolean,
    strict: boolean,
    groups?: readonly string[],
  ): Declaration[];
  getTargetValidatorConstraints(type: unknown): ConstraintMetadata[];
  addValidationMetadata(declaration: Declaration): void;
}

/** The name of the condition that our `PartialType` puts on a property. */
export const IF_SENT = 'ifSent';

/** class-validator keeps its declarations on the global object, so they can be read without importing it. */
export function foreignStorage(): Storage | undefined {
  return (globalThis as { classValidatorMetadataStorage?: Storage }).classValidatorMetadataStorage;
}

/** On this very class, its parents aside. */
export function hasForeignDeclarations(type: unknown): boolean {
  return foreignStorage()?.validationMetadatas.has(type) ?? false;
}

const byOptions = new WeakMap<Class, Map<string, ReadonlyMap<string, readonly Declaration[]>>>();

/** The declarations in force, by property, chosen and ordered by class-validator's own rules of groups and inheritance. */
export function declarationsOf(
  type: Class,
  { always = false, strictGroups = false, groups }: ForeignOptions = {},
): ReadonlyMap<string, readonly Declaration[]> {
  const known = obtain(byOptions, type, () => new Map<string, ReadonlyMap<string, readonly Declaration[]>>());
  return obtain(known, JSON.stringify([always, strictGroups, groups]), () => {
    const byProperty = new Map<string, Declaration[]>();
    for (const each of foreignStorage()?.getTargetValidationMetadatas(
      type,
      undefined,
      always,
      strictGroups,
      groups,
    ) ?? []) {
      obtain(byProperty, each.propertyName, () => []).push(each);
    }
    // As the keys of an object, which is how class-validator holds them: integers first.
    return new Map(Object.entries(Object.fromEntries(byProperty)));
  });
}

export function constraintsOf(type: unknown): ConstraintMetadata[] {
  return foreignStorage()?.getTargetValidatorConstraints(type) ?? [];
}
