import { countCodePoints, countUtf8Bytes } from '../formats/text.js';
import type { Context } from '../rule/context.js';
import { defineRule } from '../rule/define-rule.js';
import { RulesConfigError } from '../rule/errors.js';
import type { Rule, RuleOptions } from '../rule/rule.js';
import type { Params } from '../rule/violation.js';
import { type Bound, type Interval, readInterval, withInterval } from './interval.js';

/** Both inclusive; an open end is 0 or `Infinity`. */
interface Counts {
  readonly min: number;
  readonly max: number;
  readonly shown: { min?: number; max?: number };
}

const counting = {
  prepare: ({ interval }: { interval: Interval }): Counts => readCounts(interval),
  shownParams: (counts: Counts): Params => counts.shown,
  traits: { shallow: true },
};

const size = defineRule<{ interval: Interval }, string | object, Counts>({
  ...counting,
  code: 'size',
  schema: ({ shown: { min, max } }) => ({
    minLength: min,
    maxLength: max,
    minItems: min,
    maxItems: max,
    minProperties: min,
    maxProperties: max,
  }),
  variant: (counts, value) => `${typeof value === 'string' ? 'text' : 'items'}.${variantOf(counts)}`,
  test: {
    // A character takes one or two units, so most texts are settled without counting.
    string: (text, counts) =>
      (text.length <= counts.max && text.length >= counts.min * 2 - 1) || fits(countCodePoints(text), counts),
    array: (items, counts) => fits(items.length, counts),
    set: (items, counts) => fits(items.size, counts),
    map: (items, counts) => fits(items.size, counts),
    object: (record, counts, context) => fits((context as Context).run.count(record), counts),
  },
});

const byteLength = defineRule<{ interval: Interval }, string, Counts>({
  ...counting,
  code: 'byteLength',
  // A code point takes one to four bytes.
  schema: ({ shown: { min, max } }) => ({ minLength: min && Math.ceil(min / 4), maxLength: max }),
  variant: variantOf,
  test: { string: (text, counts) => text.length <= counts.max && fits(countUtf8Bytes(text), counts) },
});

/** Bounds the code points of a text, or the items of a collection. */
export function Size(interval: Interval<number>, options?: RuleOptions): Rule<string | object> {
  return size(withInterval(interval, options));
}

/** Bounds the length of a text in UTF-8. */
export function ByteLength(interval: Interval<number>, options?: RuleOptions): Rule<string> {
  return byteLength(withInterval(interval, options));
}

function fits(count: number, counts: Counts): boolean {
  return count >= counts.min && count <= counts.max;
}

function variantOf({ shown: { min, max } }: Counts): string {
  if (min === undefined) return 'max';
  if (max === undefined) return 'min';
  return min === max ? 'exact' : 'between';
}

function readCounts(interval: Interval): Counts {
  const bounds = readInterval(interval);
  const min = bounds.min && readCount(bounds.min, 1);
  const max = bounds.max && readCount(bounds.max, -1);
  if ((min ?? 0) > (max ?? Infinity)) throw new RulesConfigError('no count lies in this interval.');
  return {
    min: min ?? 0,
    max: max ?? Infinity,
    shown: { ...(bounds.min && { min }), ...(bounds.max && { max }) },
  };
}

function readCount({ shown, inclusive }: Bound, inwards: number): number {
  if (typeof shown !== 'number' || !Number.isSafeInteger(shown) || shown < 0) {
    throw new RulesConfigError(`${shown} is not a count. Use whole numbers from 0.`);
  }
  return inclusive ? shown : shown + inwards;
}
