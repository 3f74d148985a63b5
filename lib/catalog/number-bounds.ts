import type { Decimal, DecimalSource } from '../formats/decimal.js';
import { defineRule, type RuleFactory } from '../rule/define-rule.js';
import type { JsonSchema } from '../rule/json-schema.js';
import type { Rule, RuleOptions } from '../rule/rule.js';
import type { Params } from '../rule/violation.js';
import { type Bound, type Bounds, type Interval, readBound, readInterval, withInterval } from './interval.js';
import { DECIMAL, exactly, numberTests, traits } from './number-tests.js';

/** `Min` and `Max` allow the bound itself unless `inclusive` is `false`. */
export interface BoundOptions extends RuleOptions {
  inclusive?: boolean;
}

/** Exact bounds, and the nearest plain numbers with whether each of those lies inside. */
interface Span extends Bounds {
  readonly low: number;
  readonly high: number;
  readonly lowFits: boolean;
  readonly highFits: boolean;
}

const test = numberTests<Span>(
  (value, span) => fits(value, span.min, 1) && fits(value, span.max, -1),
  (value, span) =>
    (value > span.low || (value === span.low && span.lowFits)) &&
    (value < span.high || (value === span.high && span.highFits)),
);

function defineSign(code: string, interval: string): RuleFactory<object, DecimalSource> {
  return defineRule<object, DecimalSource, Span>({
    code,
    traits,
    test,
    schema,
    prepare: () => spanOf(readInterval(interval)),
  });
}

function defineBound(
  side: 'min' | 'max',
): RuleFactory<{ bound: DecimalSource; inclusive?: boolean }, DecimalSource> {
  return defineRule<{ bound: DecimalSource; inclusive?: boolean }, DecimalSource, Span>({
    code: side,
    traits,
    test,
    schema,
    prepare: ({ bound, inclusive }) => spanOf({ [side]: readBound(bound, inclusive) }),
    shownParams: (span) => ({
      [side]: span[side]?.shown,
      ...(!span[side]?.inclusive && { inclusive: false }),
    }),
    variant: (span) => (span[side]?.inclusive ? undefined : 'exclusive'),
  });
}

const min = defineBound('min');
const max = defineBound('max');

const range = defineRule<{ interval: Interval }, DecimalSource, Span>({
  code: 'range',
  traits,
  test,
  schema,
  prepare: ({ interval }) => spanOf(readInterval(interval)),
  shownParams: (span) => ({ ...show('min', span.min), ...show('max', span.max) }),
  variant: ({ min: low, max: high }) =>
    [low && (low.inclusive ? 'from' : 'above'), high && (high.inclusive ? 'to' : 'below')]
      .filter(Boolean)
      .join('.'),
});

/** A lower bound. Exact on numbers, bigints and decimal text, like every number rule. */
export function Min(bound: DecimalSource, options?: BoundOptions): Rule<DecimalSource> {
  return min({ ...options, bound });
}

/** An upper bound. */
export function Max(bound: DecimalSource, options?: BoundOptions): Rule<DecimalSource> {
  return max({ ...options, bound });
}

/** The number lies in the interval. */
export function Range(interval: Interval, options?: RuleOptions): Rule<DecimalSource> {
  return range(withInterval(interval, options));
}

/** Above zero. */
export const Positive = defineSign('positive', '(0,)');
/** Zero or above. */
export const PositiveOrZero = defineSign('positiveOrZero', '[0,)');
/** Below zero. */
export const Negative = defineSign('negative', '(,0)');
/** Zero or below. */
export const NegativeOrZero = defineSign('negativeOrZero', '(,0]');

function schema({ low, high, lowFits, highFits }: Span): JsonSchema {
  return {
    ...DECIMAL,
    ...(Number.isFinite(low) && { [lowFits ? 'minimum' : 'exclusiveMinimum']: low }),
    ...(Number.isFinite(high) && { [highFits ? 'maximum' : 'exclusiveMaximum']: high }),
  };
}

function fits(value: Decimal, bound: Bound | undefined, inwards: 1 | -1): boolean {
  if (bound === undefined) return true;
  const order = value.cmp(bound.exact);
  return order === inwards || (order === 0 && bound.inclusive);
}

// Rounding keeps order, so only the number nearest to a bound needs the exact comparison, and gets it here, once.
function spanOf(bounds: Bounds): Span {
  const low = Number(bounds.min?.shown ?? -Infinity);
  const high = Number(bounds.max?.shown ?? Infinity);
  return {
    min: bounds.min,
    max: bounds.max,
    low,
    high,
    lowFits: Number.isFinite(low) && fits(exactly(low), bounds.min, 1),
    highFits: Number.isFinite(high) && fits(exactly(high), bounds.max, -1),
  };
}

function show(side: string, bound: Bound | undefined): Params | undefined {
  return bound && { [side]: bound.shown, ...(!bound.inclusive && { [`${side}Inclusive`]: false }) };
}
