import { defineRule } from '../rule/define-rule.js';
import { RulesConfigError } from '../rule/errors.js';
import { isFields, isJsonScalar } from '../rule/kinds.js';
import type { Rule, RuleOptions } from '../rule/rule.js';

type Choices = readonly unknown[] | ReadonlySet<unknown> | Readonly<Record<string, string | number>>;

const oneOf = defineRule<{ choices: Choices }, unknown, ReadonlySet<unknown>>({
  code: 'oneOf',
  prepare: ({ choices }) => {
    const allowed = new Set(valuesIn(choices));
    if (allowed.size === 0)
      throw new RulesConfigError('it takes a list of values or an enum, with at least one.');
    return allowed;
  },
  shownParams: (allowed) => ({ values: Object.freeze([...allowed]) }),
  test: (value, allowed) => allowed.has(value),
  schema: (allowed) =>
    [...allowed].every(isJsonScalar) ? { enum: [...allowed].filter((value) => value !== null) } : undefined,
});

/** The value is one of a list, or of an enum's values. */
export function OneOf(valuesOrEnum: Choices, options?: RuleOptions): Rule {
  return oneOf({ ...options, choices: valuesOrEnum });
}

function valuesIn(choices: unknown): Iterable<unknown> {
  if (Array.isArray(choices) || choices instanceof Set) return choices;
  if (!isFields(choices)) return [];
  // A numeric enum also maps each number back to its name.
  const isReverse = (key: string, name: unknown): boolean => {
    const forward = typeof name === 'string' ? choices[name] : undefined;
    return typeof forward === 'number' && String(forward) === key;
  };
  return Object.entries(choices).flatMap(([key, value]) => (isReverse(key, value) ? [] : [value]));
}
