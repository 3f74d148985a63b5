import { type Decimal, type DecimalSource, fractionDigits, integerDigits } from '../formats/decimal.js';
import { defineRule, type RuleFactory } from '../rule/define-rule.js';
import { RulesConfigError } from '../rule/errors.js';
import type { JsonSchema, SchemaContext } from '../rule/json-schema.js';
import type { Rule, RuleOptions } from '../rule/rule.js';
import { type Bound, readBound } from './interval.js';
import { DECIMAL, exactly, numberTests, traits } from './number-tests.js';

/** The most digits allowed before and after the point. */
export interface DigitCounts {
  integer: number;
  fraction: number;
}

interface DigitLimits extends DigitCounts {
  readonly scale: number;
  /** Up to 15 digits, a number survives scaling and rounding exactly if it has no further decimals. */
  readonly quickBelow: number;
}

interface Modulus {
  readonly divisor: Bound;
  readonly remainder: Bound;
  readonly whole: boolean;
}

const WHOLE: JsonSchema = { ...DECIMAL, type: ['integer', 'string'] };

/** A whole number. */
export const Integer: RuleFactory<object, DecimalSource> = defineRule<object, DecimalSource>({
  code: 'integer',
  schema: () => WHOLE,
  traits,
  test: numberTests(
    (value) => fractionDigits(value) === 0,
    (value) => Number.isInteger(value),
  ),
});

/** A number, a bigint or decimal text. */
export const Numeric: RuleFactory<object, DecimalSource> = defineRule<object, DecimalSource>({
  code: 'numeric',
  schema: () => DECIMAL,
  test: numberTests(
    () => true,
    (value) => Number.isFinite(value),
  ),
});

const digits = defineRule<DigitCounts, DecimalSource, DigitLimits>({
  code: 'digits',
  schema: ({ integer, fraction }) => {
    const limit = Number(`1e${integer}`);
    const bounds = Number.isFinite(limit) && { exclusiveMinimum: -limit, exclusiveMaximum: limit };
    return { ...(fraction === 0 ? WHOLE : DECIMAL), ...bounds };
  },
  variant: ({ fraction }) => (fraction === 0 ? 'whole' : undefined),
  prepare: ({ integer, fraction }) => {
    if (![integer, fraction].every((count) => Number.isInteger(count) && count >= 0)) {
      throw new RulesConfigError('integer and fraction must both be whole numbers from 0.');
    }
    const quickBelow = integer > 0 && fraction < 15 ? 10 ** Math.min(integer, 15 - fraction) : 0;
    return { integer, fraction, scale: 10 ** fraction, quickBelow };
  },
  test: numberTests(hasDigits, (value, limits) =>
    Math.abs(value) < limits.quickBelow
      ? Math.round(value * limits.scale) / limits.scale === value
      : hasDigits(exactly(value), limits),
  ),
});

const mod = defineRule<{ divisor: DecimalSource; remainder: DecimalSource }, DecimalSource, Modulus>({
  code: 'mod',
  schema: describeModulus,
  traits,
  prepare: (params) => {
    const [divisor, remainder] = [readBound(params.divisor), readBound(params.remainder)];
    if (remainder.exact.lt(0) || remainder.exact.gte(divisor.exact)) {
      throw new RulesConfigError(
        'the divisor must be above 0, and the remainder from 0 to below the divisor.',
      );
    }
    return {
      divisor,
      remainder,
      whole: Number.isSafeInteger(divisor.shown) && Number.isSafeInteger(remainder.shown),
    };
  },
  shownParams: ({ divisor, remainder }) => ({ divisor: divisor.shown, remainder: remainder.shown }),
  variant: ({ remainder }) => (remainder.shown === 0 ? undefined : 'remainder'),
  test: numberTests(leaves, (value, modulus) => {
    if (!modulus.whole || !Number.isSafeInteger(value)) return leaves(exactly(value), modulus);
    const rest = value % (modulus.divisor.shown as number);
    return (rest < 0 ? rest + (modulus.divisor.shown as number) : rest) === modulus.remainder.shown;
  }),
});

/** Bounds the digits before and after the point. Leading and trailing zeros do not count. */
export function Digits(counts: DigitCounts & RuleOptions, options?: RuleOptions): Rule<DecimalSource> {
  return digits({ ...counts, ...options });
}

/** Dividing by `divisor` leaves `remainder` (default 0). The remainder is never negative: -3 is odd. */
export function Mod(divisor: DecimalSource, options?: RuleOptions): Rule<DecimalSource>;
export function Mod(
  divisor: DecimalSource,
  remainder: DecimalSource,
  options?: RuleOptions,
): Rule<DecimalSource>;
export function Mod(
  divisor: DecimalSource,
  second: DecimalSource | RuleOptions = 0,
  options?: RuleOptions,
): Rule<DecimalSource> {
  return typeof second === 'object'
    ? mod({ ...second, divisor, remainder: 0 })
    : mod({ ...options, divisor, remainder: second });
}

/** Validators divide in floating point, which is exact only for whole numbers in the safe range. */
function describeModulus({ divisor, remainder, whole }: Modulus, { canonical }: SchemaContext): JsonSchema {
  if (!whole || remainder.shown !== 0) return whole ? WHOLE : DECIMAL;
  const multiple = { multipleOf: divisor.shown };
  const unsafe = [{ minimum: Number.MAX_SAFE_INTEGER }, { maximum: Number.MIN_SAFE_INTEGER }];
  return { ...WHOLE, ...(canonical ? multiple : { anyOf: [multiple, ...unsafe] }) };
}

function hasDigits(value: Decimal, limits: DigitLimits): boolean {
  return integerDigits(value) <= limits.integer && fractionDigits(value) <= limits.fraction;
}

function leaves(value: Decimal, { divisor, remainder }: Modulus): boolean {
  return value.minus(remainder.exact).mod(divisor.exact).eq(0);
}
