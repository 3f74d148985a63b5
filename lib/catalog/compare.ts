import type { DatePattern } from '../formats/date-pattern.js';
import { readDecimal } from '../formats/decimal.js';
import { compareMoments } from '../formats/moments.js';
import type { RuleContext } from '../rule/context.js';
import { defineRule } from '../rule/define-rule.js';
import { RulesConfigError } from '../rule/errors.js';
import { isAbsent, isDate } from '../rule/kinds.js';
import { readSteps, valueAt } from '../rule/paths.js';
import type { Rule, RuleOptions } from '../rule/rule.js';
import { readDatePattern, readMoment } from './dates.js';

/** How `Compare` reads both values. Without `as`, by what the value looks like: a number, a date, else text. */
export interface CompareOptions extends RuleOptions {
  as?: 'number' | 'date';
  /** The pattern of dates given as text. Default: ISO 8601. */
  format?: string;
}

const OPERATORS = {
  '<': { name: 'lt', holds: (order: number): boolean => order < 0 },
  '<=': { name: 'le', holds: (order: number): boolean => order <= 0 },
  '=': { name: 'eq', holds: (order: number): boolean => order === 0 },
  '!=': { name: 'ne', holds: (order: number): boolean => order !== 0 },
  '>=': { name: 'ge', holds: (order: number): boolean => order >= 0 },
  '>': { name: 'gt', holds: (order: number): boolean => order > 0 },
};

type Operator = '<' | '<=' | '=' | '!=' | '>=' | '>';

/** Orders `value` against `other`: `undefined` if the value is unreadable on this scale, `NaN` if the other is. */
type Scale = (value: unknown, other: unknown, context: RuleContext) => number | undefined;

interface Comparison {
  readonly operator: Operator;
  readonly sibling: string;
  readonly steps: readonly (string | number)[];
  readonly scales: readonly Scale[];
  readonly ofDates: boolean;
  readonly holds: (order: number) => boolean;
}

const numbers: Scale = (value, other, { limits }) => {
  if (Number.isFinite(value) && Number.isFinite(other)) return (value as number) - (other as number);
  const [own, theirs] = [value, other].map((source) =>
    typeof source === 'number' || typeof source === 'bigint' || typeof source === 'string'
      ? readDecimal(source, limits.maxNumberLength)
      : undefined,
  );
  return own && (theirs ? own.cmp(theirs) : NaN);
};

const datesIn =
  (pattern: DatePattern): Scale =>
  (value, other, { timeZone }) => {
    const own = readMoment(value, pattern, timeZone);
    const theirs = readMoment(other, pattern, timeZone);
    return own && (theirs ? compareMoments(own, theirs, timeZone) : NaN);
  };

const plainly: Scale = (value, other) => {
  if (typeof value !== 'string' && typeof value !== 'boolean') return undefined;
  if (typeof other !== typeof value) return NaN;
  return value === other ? 0 : value > (other as string) ? 1 : -1;
};

const literally: Scale = (value, other, context) =>
  typeof value === 'string' && typeof other === 'string' ? plainly(value, other, context) : undefined;

const compare = defineRule<{ operator: Operator; sibling: string } & CompareOptions, unknown, Comparison>({
  code: 'compare',
  prepare: ({ operator, sibling, format, as = format === undefined ? undefined : 'date' }) => {
    if (!Object.hasOwn(OPERATORS, operator)) {
      throw new RulesConfigError(
        `"${operator}" is no operator. Use one of ${Object.keys(OPERATORS).join(' ')}.`,
      );
    }
    if (as !== undefined && as !== 'number' && as !== 'date')
      throw new RulesConfigError("as must be 'number' or 'date'.");
    const dates = datesIn(readDatePattern(format));
    // Text that only happens to look like a number, such as a password, is equal only letter for letter.
    const guesses =
      operator === '=' || operator === '!='
        ? [literally, numbers, dates, plainly]
        : [numbers, dates, plainly];
    const scales = as === undefined ? guesses : [as === 'date' ? dates : numbers];
    return {
      operator,
      sibling,
      steps: readSteps(sibling),
      scales,
      ofDates: as === 'date',
      holds: OPERATORS[operator].holds,
    };
  },
  shownParams: ({ operator, sibling }) => ({ operator, sibling }),
  siblings: ({ sibling }) => [sibling],
  variant: ({ operator, ofDates }, value) => {
    const isOrderOfDates =
      (ofDates || readMoment(value, readDatePattern(undefined), 'UTC') !== undefined) &&
      operator !== '=' &&
      operator !== '!=';
    return `${isOrderOfDates ? 'date.' : ''}${OPERATORS[operator].name}`;
  },
  test: (value, { holds, steps, scales }, context) => {
    const other = valueAt(context.parent, steps);
    // A sibling that is absent or unreadable is reported by its own rules.
    if (isAbsent(other)) return true;
    for (const scale of scales) {
      const order = scale(value, other, context);
      if (order !== undefined) return Number.isNaN(order) || holds(order);
      // The sibling shows which scale is meant.
      if (scale !== literally && scale(other, other, context) !== undefined) return false;
    }
    return false;
  },
});

const sameAs = defineRule<{ sibling: string }, unknown, readonly (string | number)[]>({
  code: 'sameAs',
  prepare: ({ sibling }) => readSteps(sibling),
  siblings: ({ sibling }) => [sibling],
  test: (value, steps, context) => {
    const other = valueAt(context.parent, steps);
    return value === other || (isDate(value) && isDate(other) && value.getTime() === other.getTime());
  },
});

/** Orders the value against a sibling's. It passes if the sibling is absent or unreadable. */
export function Compare(operator: Operator, sibling: string, options?: CompareOptions): Rule {
  return compare({ ...options, operator, sibling });
}

/** The value is the same as a sibling's, as a confirmation is. */
export function SameAs(sibling: string, options?: RuleOptions): Rule {
  return sameAs({ ...options, sibling });
}
