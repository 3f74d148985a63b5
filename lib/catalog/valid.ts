import { createRule } from '../rule/create-rule.js';
import { RulesConfigError } from '../rule/errors.js';
import { isFields } from '../rule/kinds.js';
import type { ClassRef, Nesting, Rule, RuleOptions } from '../rule/rule.js';

/** The options of `Valid`. */
export interface ValidOptions extends RuleOptions {
  /** The value is an object with any keys, and the type is that of its values. */
  record?: boolean;
  /** For a tagged union: the property that holds the tag. */
  by?: string;
  /** For a tagged union: the class for each tag. */
  types?: Readonly<Record<string, ClassRef>>;
  /** Renames asked-for groups for the nested class, as in `{ create: 'reference' }`. */
  convertGroups?: Readonly<Record<string, string>>;
}

/**
 * Binds and checks a nested class, or each item of a collection. `() => [Line]` says "an array of them"
 * where TypeScript cannot, and `() => Number` names a plain item type.
 */
export function Valid(options?: ValidOptions): Rule;
export function Valid(type: () => unknown, options?: ValidOptions): Rule;
export function Valid(first?: (() => unknown) | ValidOptions, second?: ValidOptions): Rule {
  const type = typeof first === 'function' ? first : undefined;
  const options = (typeof first === 'function' ? second : (first ?? second)) ?? {};
  return createRule('valid', options, () => ({
    behaviour: { kind: 'valid', nesting: readNesting(type, options) },
    aboutPresence: true,
  }));
}

function readNesting(type: (() => unknown) | undefined, options: ValidOptions): Nesting {
  const { record, by, types, convertGroups } = options;
  if (by === undefined && types === undefined) return { type, record, convertGroups };
  if (typeof by !== 'string' || !isFields(types) || Object.keys(types).length === 0) {
    throw new RulesConfigError(
      "a tagged union needs both options, as in { by: 'kind', types: { card: Card } }.",
    );
  }
  return { type, record, convertGroups, union: { by, types } };
}
