import Big from 'big.js';

export type Decimal = Big;
export type DecimalSource = number | bigint | string;

// A constructor of our own: an application's `Big.strict` or `Big.DP` must not reach it.
const ExactNumber = Big();

export const DECIMAL_TEXT = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?$/;

export function isDecimalText(text: string): boolean {
  return DECIMAL_TEXT.test(text);
}

/** The exact value, or `undefined` if there is none or it has more than `maxDigits` digits when written out. */
export function readDecimal(source: DecimalSource, maxDigits: number): Decimal | undefined {
  const text = String(source);
  if (!isDecimalText(text)) return undefined;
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
