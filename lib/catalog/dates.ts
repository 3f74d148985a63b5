import { compileDatePattern, DATE_TOKENS, type DatePattern, strayPieceIn } from '../formats/date-pattern.js';
import { type Moment, momentOf, readIsoMoment } from '../formats/iso-date.js';
import { compareMoments } from '../formats/moments.js';
import type { Context, RuleContext } from '../rule/context.js';
import { defineRule, type RuleFactory } from '../rule/define-rule.js';
import { RulesConfigError } from '../rule/errors.js';
import { isDate } from '../rule/kinds.js';
import type { Rule, RuleOptions } from '../rule/rule.js';

const ISO: DatePattern = { hasYear: true, read: readIsoMoment };

const dateFormat = defineRule<{ format: string }, string, { format: string; pattern: DatePattern }>({
  code: 'dateFormat',
  prepare: ({ format }) => ({ format, pattern: readDatePattern(format ?? '') }),
  test: { string: (text, { pattern }) => pattern.read(text, 'UTC') !== undefined },
  schema: ({ format }) => (format === 'yyyy-MM-dd' ? { format: 'date' } : undefined),
});

/** The text is a real date, written exactly in a pattern such as `yyyy-MM-dd`. */
export function DateFormat(format: string, options?: RuleOptions): Rule<string> {
  return dateFormat({ ...options, format });
}

/** Before now. Takes a `Date`, ISO text, or text in `format`. A date without a time is "now" all day. */
export const Past = defineTense('past', (order) => order < 0);
/** Before now, or now. */
export const PastOrPresent = defineTense('pastOrPresent', (order) => order <= 0);
/** After now. */
export const Future = defineTense('future', (order) => order > 0);
/** After now, or now. */
export const FutureOrPresent = defineTense('futureOrPresent', (order) => order >= 0);

function defineTense(
  code: string,
  holds: (order: number) => boolean,
): RuleFactory<{ format?: string }, Date | string> {
  const test = (value: unknown, pattern: DatePattern, context: RuleContext): boolean => {
    // The run's own number spares making a Date.
    const { run, timeZone } = context as Context;
    const moment = readMoment(value, pattern, timeZone);
    return (
      moment !== undefined && holds(compareMoments(moment, { time: run.now, wholeDay: false }, timeZone))
    );
  };
  return defineRule<{ format?: string }, Date | string, DatePattern>({
    code,
    prepare: ({ format }) => {
      const pattern = readDatePattern(format);
      if (!pattern.hasYear)
        throw new RulesConfigError(`"${format}" has no year, so it is neither past nor future.`);
      return pattern;
    },
    test: { date: test, string: test },
  });
}

export function readMoment(value: unknown, pattern: DatePattern, timeZone: string): Moment | undefined {
  if (typeof value === 'string') return pattern.read(value, timeZone);
  return isDate(value) ? momentOf(value) : undefined;
}

/** Without a format, ISO 8601. */
export function readDatePattern(format: string | undefined): DatePattern {
  if (format === undefined) return ISO;
  if (typeof format !== 'string' || !/[a-zA-Z]/.test(format)) {
    throw new RulesConfigError("it takes a pattern such as 'yyyy-MM-dd'.");
  }
  const stray = strayPieceIn(format);
  if (stray === undefined) return compileDatePattern(format);
  throw new RulesConfigError(
    `${stray} in "${format}" is no date token. Use ${DATE_TOKENS.join(' ')}, and put other letters in single quotes.`,
  );
}
