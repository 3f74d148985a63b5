import { type Decimal, DECIMAL_TEXT, type DecimalSource, readDecimal } from '../formats/decimal.js';
import type { RuleContext } from '../rule/context.js';
import type { JsonSchema } from '../rule/json-schema.js';

export interface NumberTests<Prepared> {
  number(value: number, prepared: Prepared): boolean;
  bigint(value: bigint, prepared: Prepared, context: RuleContext): boolean;
  string(value: string, prepared: Prepared, context: RuleContext): boolean;
}

export const traits = { marks: { impliesNumber: true } };

/** Number rules take decimal text too, of which JSON Schema can say no more than that. */
export const DECIMAL: JsonSchema = { pattern: DECIMAL_TEXT.source };

/** The exact value of a finite number: the shortest decimal that prints as it, so 0.1 is one tenth. */
export function exactly(value: number): Decimal {
  return readDecimal(value, Infinity) as Decimal;
}

/** A table of tests from the exact one, and a quick one for plain numbers that must agree with it. */
export function numberTests<Prepared>(
  exact: (value: Decimal, prepared: Prepared) => boolean,
  quick: (value: number, prepared: Prepared) => boolean,
): NumberTests<Prepared> {
  const viaDecimal = (value: DecimalSource, prepared: Prepared, context: RuleContext): boolean => {
    const decimal = readDecimal(value, context.limits.maxNumberLength);
    return decimal !== undefined && exact(decimal, prepared);
  };
  return { number: quick, bigint: viaDecimal, string: viaDecimal };
}
