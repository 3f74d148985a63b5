import { hasForeignDeclarations } from '../foreign/storage.js';
import { ownDeclarations } from '../rule/declarations.js';
import { messageOf, RulesConfigError } from '../rule/errors.js';
import type { Class, Kind } from '../rule/kinds.js';
import type { ClassRef } from '../rule/rule.js';
import { lineageOf } from './lineage.js';
import { typesNamedBy } from './transformer.js';

export type ScalarKind = 'string' | 'number' | 'boolean' | 'bigint' | 'date';

/** `'any'` is whichever collection the input has. */
export type Container = 'array' | 'set' | 'map' | 'record' | 'any';

/** The structure that a value must have. */
export type Shape =
  | { readonly kind: 'any' }
  /** An object of a class without rules, which passes through untouched. */
  | { readonly kind: 'opaque' }
  | { readonly kind: 'scalar'; readonly type: ScalarKind }
  | { readonly kind: 'class'; readonly type: Class }
  | UnionShape
  | { readonly kind: 'list'; readonly container: Container };

export interface UnionShape {
  readonly kind: 'union';
  readonly by: string;
  readonly types: ReadonlyMap<string, Class>;
  readonly keepsTag: boolean;
}

const SCALARS = new Map<unknown, ScalarKind>([
  [String, 'string'],
  [Number, 'number'],
  [Boolean, 'boolean'],
  [BigInt, 'bigint'],
  [Date, 'date'],
]);

const CONTAINERS = new Map<unknown, Container>([
  [Array, 'array'],
  [Set, 'set'],
  [Map, 'map'],
]);

export function containerOf(type: unknown): Container | undefined {
  return CONTAINERS.get(type);
}

/** It has rules itself, ours or class-validator's, or its `@Type` decorators lead to a class that has. */
export function hasRules(type: unknown): type is Class {
  const reached = new Set([type]);
  for (const each of reached) {
    if (
      lineageOf(each).some(
        (ancestor) => ownDeclarations(ancestor) !== undefined || hasForeignDeclarations(ancestor),
      )
    )
      return true;
    typesNamedBy(each).forEach((named) => reached.add(named));
  }
  return false;
}

export function shapeOfType(type: unknown): Shape {
  const scalar = SCALARS.get(type);
  if (scalar !== undefined) return { kind: 'scalar', type: scalar };
  return hasRules(type) ? { kind: 'class', type } : { kind: 'any' };
}

export function kindOfShape(shape: Shape): Kind | undefined {
  if (shape.kind === 'scalar') return shape.type;
  if (shape.kind === 'any' || shape.kind === 'opaque') return undefined;
  if (shape.kind !== 'list' || shape.container === 'record') return 'object';
  return shape.container === 'any' ? undefined : shape.container;
}

/** Takes a class, or an arrow function that gives one (or an array of one). */
export function resolveType(ref: ClassRef | (() => unknown) | undefined): unknown {
  let type: unknown;
  try {
    type = ref === undefined || isClass(ref) ? ref : (ref as () => unknown)();
  } catch (error) {
    throw new RulesConfigError(`its class could not be named: ${messageOf(error)}`);
  }
  if (typeof [type].flat(Infinity)[0] === 'function') return type;
  throw new RulesConfigError(
    `its class is ${String(type)}. With circular imports, name it in a function: () => TheClass.`,
  );
}

export function unionOf(
  by: string,
  types: Readonly<Record<string, ClassRef>>,
  keepsTag: boolean,
): UnionShape {
  const entries = Object.entries(types).map(([tag, ref]) => [tag, resolveType(ref) as Class] as const);
  return { kind: 'union', by, types: new Map(entries), keepsTag };
}

function isClass(candidate: object): boolean {
  return (
    SCALARS.has(candidate) ||
    /^class\b/.test(Function.prototype.toString.call(candidate)) ||
    hasRules(candidate)
  );
}
