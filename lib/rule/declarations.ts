import 'reflect-metadata';
import { type WatchedKey, watchCopies } from './copy-watch.js';
import { locating, RulesConfigError } from './errors.js';
import type { Class } from './kinds.js';
import { copyDesignType, copyMembers, membersOf } from './members.js';
import { throwMistakes } from './nodes.js';
import type { RuleNode } from './rule.js';
import { usage } from './usage.js';

/** The rules written on one class, without its parents'. */
export interface Declarations {
  readonly onClass: RuleNode[];
  readonly onProperties: Map<string, RuleNode[]>;
  mapping?: Mapping;
}

/** Where a class made by `PartialType`, `PickType` or the like, ours or Nest's, has its rules from. */
export interface Mapping {
  readonly sources: Set<Class>;
  readonly keys: Set<string>;
  /** Nest's helpers do not say. */
  readonly partial: boolean | undefined;
}

interface ForeignGlobals {
  classValidatorMetadataStorage?: { validationMetadatas: Map<unknown, { propertyName: string }[]> };
}

const DECLARATIONS = 'nestjs-rules:declarations';

export function ownDeclarations(type: object): Declarations | undefined {
  return Reflect.getOwnMetadata(DECLARATIONS, type) as Declarations | undefined;
}

/** Records a rule where it is used as a decorator. */
export function declare(rule: RuleNode, target: object, key?: string | symbol, position?: unknown): void {
  const type = typeof target === 'function' ? target : target.constructor;
  locating(key === undefined ? type.name : `${type.name}.${String(key)}`, () => {
    refuseMisplacement(target, key, position);
    throwMistakes([rule]);
  });

  usage.hasDeclarations = true;
  const declarations = declarationsFor(type as Class);
  for (const each of typeof key === 'string' ? [key] : decoratedKeys(type))
    watchCopies(type as Class, each, adoptCopy);
  // Decorators are applied bottom to top, and rules run as they are written.
  if (typeof key !== 'string') declarations.onClass.unshift(rule);
  else declarations.onProperties.set(key, [rule, ...(declarations.onProperties.get(key) ?? [])]);
}

/** Records that `target` takes these properties of `source`, and their rules. */
export function recordMapping(
  target: Class,
  source: Class,
  keys: readonly string[],
  partial?: boolean,
): void {
  const mapping = (declarationsFor(target).mapping ??= { sources: new Set(), keys: new Set(), partial });
  mapping.sources.add(source);
  for (const key of keys) mapping.keys.add(key);
  for (const key of decoratedKeys(target)) watchCopies(target, key, adoptCopy);
}

function declarationsFor(type: Class): Declarations {
  const known = ownDeclarations(type);
  if (known !== undefined) return known;
  const declarations: Declarations = { onClass: [], onProperties: new Map() };
  Reflect.defineMetadata(DECLARATIONS, declarations, type);
  watchCopies(type, undefined, adoptCopy);
  return declarations;
}

/** Class-level rules go along with any property, also with one that is inherited or has only class-validator's rules. */
function decoratedKeys(type: object | null): string[] {
  if (type === null) return [];
  const { onProperties, mapping } = ownDeclarations(type) ?? {};
  const foreign = (globalThis as ForeignGlobals).classValidatorMetadataStorage?.validationMetadatas.get(type);
  return [
    ...decoratedKeys(Object.getPrototypeOf(type) as object | null),
    ...(onProperties?.keys() ?? []),
    ...(mapping?.keys ?? []),
    ...(foreign ?? []).map(({ propertyName }) => propertyName),
  ];
}

/** One of Nest's helpers is making `target`, and copies neither types nor accessors. */
function adoptCopy(target: Class, source: Class, key: WatchedKey): void {
  recordMapping(target, source, key === undefined ? [] : [key]);
  if (key === undefined) return;
  copyDesignType(source, target, key);
  const members = membersOf(source);
  // An accessor may call methods.
  if (members.has(key))
    copyMembers(source, target, (name) => name === key || typeof members.get(name)?.value === 'function');
}

function refuseMisplacement(target: object, key: unknown, position: unknown): void {
  if (typeof position === 'number') {
    throw new RulesConfigError('on a parameter, a rule goes inside @UseRules(...).');
  }
  if (key === undefined) return;
  if (typeof target === 'function') throw new RulesConfigError('a static member cannot have rules.');
  if (typeof key !== 'string' || key === '__proto__') {
    throw new RulesConfigError('a property with this key cannot have rules. Rename it.');
  }
  if (typeof (position as PropertyDescriptor | undefined)?.value === 'function') {
    throw new RulesConfigError(
      'a method cannot have rules. Make it a getter, or use @UseRules on its parameters.',
    );
  }
}
