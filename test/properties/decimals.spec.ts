import { describe, expect, it } from '@jest/globals';
import fc from 'fast-check';
import { Digits, Integer, Max, Min, Mod, Range, Size } from 'nestjs-rules';
import { seeded } from '../support/seeded.js';
import { useRules } from '../support/service.js';
import { subjectWith } from '../support/subject.js';

// A decimal is modelled as a bigint that counts millionths.
const SCALE = 6;
const ONE = 10n ** BigInt(SCALE);
const magnitude = (units: bigint) => (units < 0n ? -units : units);

function textOf(units: bigint): string {
  const fraction = String(magnitude(units) % ONE).padStart(SCALE, '0');
  return `${units < 0n ? '-' : ''}${magnitude(units) / ONE}.${fraction}`;
}

/** Every way to write the decimal exactly. */
function formsOf(units: bigint): (string | number | bigint)[] {
  return [
    textOf(units),
    `${units}e-${SCALE}`,
    ...(magnitude(units) < 10n ** 15n ? [Number(textOf(units))] : []),
    ...(units % ONE === 0n ? [units / ONE] : []),
  ];
}

const upTo = (limit: bigint) => fc.bigInt({ min: -limit, max: limit });
const decimal = fc
  .tuple(fc.oneof(upTo(999n), upTo(10n ** 9n), upTo(10n ** 30n)), fc.bigInt({ min: 0n, max: 8n }))
  .map(([digits, shift]) => digits * 10n ** shift);
const positive = decimal.map((units) => magnitude(units) || 1n);
const nudge = fc.oneof(upTo(1n), decimal);

describe('agrees with BigInt arithmetic', () => {
  const rules = useRules();

  function expectVerdict(rule: PropertyDecorator, values: unknown[], ok: boolean): void {
    const Subject = subjectWith(rule);
    const verdicts = values.map((value) => [value, rules.service.validateSync(Subject, { value }).ok]);
    expect(verdicts).toEqual(values.map((value) => [value, ok]));
  }

  it('Range', () => {
    fc.assert(
      fc.property(
        decimal,
        positive,
        fc.constantFrom('[', '('),
        fc.constantFrom(']', ')'),
        nudge,
        (min, width, open, close, offset) => {
          const max = min + width;
          for (const value of [min + offset, max + offset]) {
            const inside =
              (open === '[' ? value >= min : value > min) && (close === ']' ? value <= max : value < max);
            expectVerdict(Range(`${open}${textOf(min)},${textOf(max)}${close}`), formsOf(value), inside);
          }
        },
      ),
      seeded,
    );
  });

  it('Min and Max, with the bound in any form', () => {
    fc.assert(
      fc.property(decimal, nudge, fc.boolean(), fc.nat(), (units, offset, inclusive, pick) => {
        const forms = formsOf(units);
        const bound = forms[pick % forms.length]!;
        expectVerdict(
          Min(bound, { inclusive }),
          formsOf(units + offset),
          offset === 0n ? inclusive : offset > 0n,
        );
        expectVerdict(
          Max(bound, { inclusive }),
          formsOf(units + offset),
          offset === 0n ? inclusive : offset < 0n,
        );
      }),
      seeded,
    );
  });

  it('Mod', () => {
    fc.assert(
      fc.property(positive, decimal, upTo(1000n), nudge, (divisor, rest, times, offset) => {
        const remainder = magnitude(rest) % divisor;
        const value = divisor * times + remainder + offset;
        expectVerdict(Mod(textOf(divisor), textOf(remainder)), formsOf(value), offset % divisor === 0n);
      }),
      seeded,
    );
  });

  it('Digits and Integer', () => {
    fc.assert(
      fc.property(decimal, fc.integer({ min: 1, max: 12 }), fc.nat(SCALE), (units, integer, fraction) => {
        const fits =
          magnitude(units) < 10n ** BigInt(integer) * ONE && units % 10n ** BigInt(SCALE - fraction) === 0n;
        expectVerdict(Digits({ integer, fraction }), formsOf(units), fits);
        expectVerdict(Integer(), formsOf(units), units % ONE === 0n);
      }),
      seeded,
    );
  });

  it('Size, in code points', () => {
    fc.assert(
      fc.property(
        fc.string({ unit: 'binary' }),
        fc.nat(6),
        fc.integer({ min: 1, max: 6 }),
        (text, min, width) => {
          const points = [...text];
          expectVerdict(
            Size(`[${min},${min + width})`),
            [text, points],
            points.length >= min && points.length < min + width,
          );
        },
      ),
      seeded,
    );
  });
});
