import { describe, expect, it } from '@jest/globals';
import {
  Compare,
  Label,
  NotBlank,
  Omittable,
  RulesConfigError,
  SameAs,
  Sensitive,
  Valid,
} from 'nestjs-rules';
import { useRules } from '../support/service.js';
import { subjectWith } from '../support/subject.js';

const rules = useRules();

function pairWith(rule: PropertyDecorator) {
  class Pair {
    @rule value: unknown;
    @Omittable() other: unknown;
  }
  return Pair;
}

describe('Compare', () => {
  it.each([
    ['<', [1]],
    ['<=', [1, 2]],
    ['=', [2]],
    ['!=', [1, 3]],
    ['>=', [2, 3]],
    ['>', [3]],
  ] as const)('%s 2 passes %j', async (operator, passing: readonly number[]) => {
    const Pair = pairWith(Compare(operator, 'other'));
    for (const value of [1, 2, 3]) {
      expect(await rules.faults(Pair, { value, other: 2 })).toEqual(
        passing.includes(value) ? [] : ['value:compare'],
      );
    }
  });

  it.each<[Parameters<typeof Compare>[2], unknown, unknown]>([
    [undefined, new Date(1), new Date(2)],
    [undefined, 9n, 10],
    [{ as: 'number' }, '9', '10'],
    [{ as: 'number' }, '9007199254740992', 9007199254740993n],
    [{ as: 'number' }, 0.1, '0.10000000000000000001'],
    [{ as: 'date' }, '2025-01-31', '2025-02-01'],
    [{ as: 'date' }, '2025-01-01T12:00:00+05:00', '2025-01-01T08:00:00Z'],
    [{ as: 'date' }, new Date(0), '1970-01-02'],
    [{ as: 'date', format: 'dd.MM.yyyy' }, '31.01.2025', '01.02.2025'],
  ])('with %j puts %p before %p', async (options, low, high) => {
    const Pair = pairWith(Compare('<', 'other', options));
    expect(await rules.faults(Pair, { value: low, other: high })).toEqual([]);
    expect(await rules.faults(Pair, { value: high, other: low })).toEqual(['value:compare']);
  });

  describe.each([
    ['number', 5],
    ['date', '2025-01-01'],
  ] as const)('as a %s', (as, value) => {
    const Pair = pairWith(Compare('<', 'other', { as }));

    it.each([undefined, 'nope', {}])('leaves a sibling of %p to its own rules', async (other) => {
      expect(await rules.faults(Pair, { value, other })).toEqual([]);
    });

    it.each([undefined, 'nope', {}])('refuses %p as its own value', async (own) => {
      expect(await rules.violations(Pair, { value: own, other: value })).toMatchObject([{ path: 'value' }]);
    });
  });

  it('reads the converted sibling of the same item, though it is declared later', async () => {
    class Span {
      @Compare('<', 'to') from!: number;
      @Omittable() to?: number;
    }
    class Plan {
      @Valid(() => Span) spans!: Span[];
    }
    const spans = [
      { from: '9', to: '10' },
      { from: '9', to: '8' },
    ];
    expect(await rules.faults(Plan, { spans }, { coerce: true })).toEqual(['spans[1].from:compare']);
  });

  it('names the sibling in its message', async () => {
    expect(await rules.violations(pairWith(Compare('<', 'other')), { value: 2, other: 1 })).toMatchObject([
      { message: expect.stringMatching(/^value .* other$/) },
    ]);
  });

  it('refuses an unknown operator', () => {
    expect(() => subjectWith(Compare('<>' as never, 'other'))).toThrow(RulesConfigError);
  });
});

describe('SameAs', () => {
  it.each<[unknown, unknown, string[]]>([
    ['a', 'a', []],
    [new Date(5), new Date(5), []],
    ['a', 'A', ['value:sameAs']],
    ['1', 1, ['value:sameAs']],
    [undefined, 'a', ['value:required']],
  ])('judges %p beside %p as %j', async (value, other, faults) => {
    expect(await rules.faults(pairWith(SameAs('other')), { value, other })).toEqual(faults);
  });

  it("never shows the sibling's value", async () => {
    class SignUp {
      @Sensitive() @NotBlank() password!: string;
      @Label('Confirmation') @SameAs('password') again!: string;
    }
    const violations = await rules.violations(SignUp, { password: 'hunter2', again: 'x' });
    expect(violations).toMatchObject([
      { path: 'again', message: expect.stringMatching(/^Confirmation .*password/) },
    ]);
    expect(JSON.stringify(violations)).not.toContain('hunter2');
  });
});
