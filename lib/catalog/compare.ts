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

/** Nothing if `value` is unreadable on this scale; else a function that orders it against another, if that is readable. */
type Scale = (value: unknown, context: RuleContext) => ((other: unknown) => number | undefined) | undefined;

interface Comparison {
  readonly operator: Operator;
  readonly sibling: string;
  readonly steps: readonly (string | number)[];
  readonly scales: readonly Scale[];
  readonly ofDates: boolean;
}

const numbers: Scale = (value, { limits }) => {
  const read = (source: unknown): ReturnType<typeof readDecimal> =>
    typeof source === 'number' || typeof source === 'bigint' || typeof source === 'string'
      ? readDecimal(source, limits.maxNumberLength)
      : undefined;
  if (!Number.isFinite(value) && read(value) === undefined) return undefined;
  return (other) => {
    if (typeof value === 'number' && Number.isFinite(other)) return value - (other as number);
    const decimal = read(other);
    return decimal && read(value)?.cmp(decimal);
  };
};

const datesIn =
  (pattern: DatePattern): Scale =>
  (value, { timeZone }) => {
    const moment = readMoment(value, pattern, timeZone);
    if (moment === undefined) return undefined;
    return (other) => {
      const otherMoment = readMoment(other, pattern, timeZone);
      return otherMoment && compareMoments(moment, otherMoment, timeZone);
    };
  };

const plainly: Scale = (value) => {
  if (typeof value !== 'string' && typeof value !== 'boolean') return undefined;
  return (other) =>
    typeof other === typeof value
      ? Number(value > (other as string)) - Number(value < (other as string))
      : undefined;
};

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
      operator === '=' || operator === '!=' ? [plainly, numbers, dates] : [numbers, dates, plainly];
    const scales = as === undefined ? guesses : [as === 'date' ? dates : numbers];
    return { operator, sibling, steps: readSteps(sibling), scales, ofDates: as === 'date' };
  },
  shownParams: ({ operator, sibling }) => ({ operator, sibling }),
  siblings: ({ sibling }) => [sibling],
  variant: ({ operator, ofDates }, value) => {
    const isOrderOfDates = (ofDates || isDate(value)) && operator !== '=' && operator !== '!=';
    return `${isOrderOfDates ? 'date.' : ''}${OPERATORS[operator].name}`;
  },
  test: (value, { operator, steps, scales }, context) => {
    const other = valueAt(context.parent, steps);
    // A sibling that is absent or unreadable is reported by its own rules.
    if (isAbsent(other)) return true;
    for (const scale of scales) {
      const orderAgainst = scale(value, context);
      if (orderAgainst === undefined) continue;
      const order = orderAgainst(other);
      return order === undefined || OPERATORS[operator].holds(order);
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
