import { describe, expect, it } from '@jest/globals';
import fc from 'fast-check';
import { DateTime } from 'luxon';
import { DateFormat, Email, NotNull } from 'nestjs-rules';
import validator from 'validator';
import { seeded } from '../support/seeded.js';
import { useRules } from '../support/service.js';
import { subjectWith } from '../support/subject.js';

const many = { ...seeded, numRuns: 2000 };
const joined = (...parts: (fc.Arbitrary<string> | string)[]) =>
  fc
    .tuple(...parts.map((part) => (typeof part === 'string' ? fc.constant(part) : part)))
    .map((texts) => texts.join(''));
const digits = (width: number, max: number) =>
  fc.nat(max).map((number) => String(number).padStart(width, '0'));

describe('Email', () => {
  const rules = useRules();
  const Subject = subjectWith(Email());
  const part = fc.string({
    unit: fc.oneof(
      { weight: 5, arbitrary: fc.constantFrom('a', 'Z', '7', 'shop', 'x'.repeat(30)) },
      fc.constantFrom(...'.-_+ü@ "', 'xn--'),
    ),
    minLength: 1,
    maxLength: 4,
  });

  it('agrees with validator', () => {
    const address = fc.oneof(joined(part, '@', part, '.', part), fc.emailAddress());
    fc.assert(
      fc.property(address, (value) => {
        expect(rules.service.validateSync(Subject, { value }).ok).toBe(validator.isEmail(value));
      }),
      many,
    );
  });
});

describe.each(['UTC', 'America/New_York'])('ISO dates in %s', (timeZone) => {
  const rules = useRules({ timeZone });
  const year = fc.oneof(digits(4, 9999), fc.constantFrom('0000', '0099', '1900', '2000', '2024'));
  const month = fc.oneof(digits(2, 13), fc.constant('02'));
  const day = joined(year, '-', month, '-', fc.oneof(digits(2, 32), fc.constantFrom('28', '29', '30', '31')));
  // Hours stop at 23: luxon reads 24:00 as the next midnight, which these rules refuse.
  const instant = joined(
    day,
    'T',
    digits(2, 23),
    ':',
    digits(2, 60),
    fc.oneof(fc.constant(''), joined(':', digits(2, 60), fc.constantFrom('', '.5', '.123', '.999999'))),
    fc.oneof(
      fc.constantFrom('', 'Z'),
      joined(fc.constantFrom('+', '-'), digits(2, 23), fc.constantFrom('', ':30', '45')),
    ),
  );

  class Event {
    @NotNull() at!: Date;
  }

  it('DateFormat agrees with luxon', () => {
    const Subject = subjectWith(DateFormat('yyyy-MM-dd'));
    fc.assert(
      fc.property(day, (value) => {
        expect(rules.service.validateSync(Subject, { value }).ok).toBe(
          DateTime.fromFormat(value, 'yyyy-MM-dd', { zone: 'UTC' }).isValid,
        );
      }),
      many,
    );
  });

  it('become the instant that luxon reads', () => {
    fc.assert(
      fc.property(instant, (at) => {
        const result = rules.service.validateSync(Event, { at });
        expect(result.ok ? result.value.at.getTime() : NaN).toBe(
          DateTime.fromISO(at, { zone: timeZone }).toMillis(),
        );
      }),
      many,
    );
  });
});
