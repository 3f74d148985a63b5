import { type Decimal, type DecimalSource, readDecimal } from '../formats/decimal.js';
import { RulesConfigError } from '../rule/errors.js';
import { isFields } from '../rule/kinds.js';
import type { RuleOptions } from '../rule/rule.js';

/** `{ min, max }`, both inclusive, or text such as `[2,12]`, `(2,12)`, `[10,)` and `(,20]`. */
export type Interval<Bound = DecimalSource> = string | ({ min?: Bound; max?: Bound } & RuleOptions);

export interface Bound {
  /** As shown in violations: a number where that is exact, else text. */
  readonly shown: number | string;
  readonly exact: Decimal;
  readonly inclusive: boolean;
}

export interface Bounds {
  readonly min?: Bound;
  readonly max?: Bound;
}

const MAX_BOUND_DIGITS = 1000;

export function readBound(source: unknown, inclusive = true): Bound {
  const isSource = typeof source === 'number' || typeof source === 'bigint' || typeof source === 'string';
  const exact = isSource ? readDecimal(source, MAX_BOUND_DIGITS) : undefined;
  if (exact === undefined) {
    throw new RulesConfigError(
      `"${String(source)}" is not a decimal number of at most ${MAX_BOUND_DIGITS} digits.`,
    );
  }
  const nearest = Number(source);
  return {
    shown: Number.isFinite(nearest) && exact.eq(nearest) ? nearest : exact.toFixed(),
    exact,
    inclusive,
  };
}

export function readInterval(interval: unknown): Bounds {
  const { min, max } = typeof interval === 'string' ? readNotation(interval) : readObject(interval);
  if (min === undefined && max === undefined)
    throw new RulesConfigError('the interval needs a min, a max or both.');
  if (min !== undefined && max !== undefined) {
    const order = min.exact.cmp(max.exact);
    if (order > 0 || (order === 0 && !(min.inclusive && max.inclusive))) {
      throw new RulesConfigError(
        `no value lies between ${min.shown} and ${max.shown}. Put the lower bound first.`,
      );
    }
  }
  return { min, max };
}

/** Lets the common options stand in the interval's object too: `Size({ max: 40, message })`. */
export function withInterval(
  interval: Interval,
  options?: RuleOptions,
): { interval: Interval } & RuleOptions {
  const { message, code, groups, payload } = isFields(interval) ? (interval as RuleOptions) : {};
  return { message, code, groups, payload, ...options, interval };
}

const KEYS = ['min', 'max', 'message', 'code', 'groups', 'payload'];

function readObject(interval: unknown): Bounds {
  if (!isFields(interval))
    throw new RulesConfigError("it takes an interval, such as { max: 40 } or '[2,12]'.");
  const stray = Object.keys(interval).find((key) => !KEYS.includes(key));
  if (stray !== undefined)
    throw new RulesConfigError(
      `an interval has min and max, but no "${stray}". For open ends, write '(2,12)'.`,
    );
  return {
    min: interval.min === undefined ? undefined : readBound(interval.min),
    max: interval.max === undefined ? undefined : readBound(interval.max),
  };
}

function readNotation(notation: string): Bounds {
  const text = notation.trim();
  const [min, max, ...rest] = text
    .slice(1, -1)
    .split(',')
    .map((bound) => bound.trim());
  if (!/^[[(]/.test(text) || !/[\])]$/.test(text) || max === undefined || rest.length > 0) {
    throw new RulesConfigError(
      `"${notation}" is not an interval. Write it as [2,12], (2,12), [10,) or (,20].`,
    );
  }
  return {
    min: min ? readBound(min, text.startsWith('[')) : undefined,
    max: max ? readBound(max, text.endsWith(']')) : undefined,
  };
}
