import Big from 'big.js';
import { isFarLonger } from './text.js';

export type Decimal = Big;
export type DecimalSource = number | bigint | string;

// A constructor of our own: an application's `Big.strict` or `Big.DP` must not reach it.
const ExactNumber = Big();

// Room for a sign, a point, an exponent and idle zeros. Longer text is refused unread.
const MAX_PADDING = 1000;

export const DECIMAL_TEXT = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?$/;

export function isDecimalText(text: string): boolean {
  return DECIMAL_TEXT.test(text);
}

/** The exact value, or `undefined` if there is none or it has more than `maxDigits` digits when written out. */
export function readDecimal(source: DecimalSource, maxDigits: number): Decimal | undefined {
  if (typeof source === 'bigint' && isFarLonger(source, maxDigits)) return undefined;
  const text = String(source);
  if (text.length > maxDigits + MAX_PADDING || !isDecimalText(text)) return undefined;
  const decimal = new ExactNumber(text.startsWith('+') ? text.slice(1) : text);
  return integerDigits(decimal) + fractionDigits(decimal) <= maxDigits ? decimal : undefined;
}

/** Digits before the point. Zero has one, and 0.5 has none. */
export function integerDigits(decimal: Decimal): number {
  return Math.max(decimal.e + 1, 0);
}

/** Digits after the point, trailing zeros aside. */
export function fractionDigits(decimal: Decimal): number {
  return Math.max(decimal.c.length - decimal.e - 1, 0);
}
