import { describe, expect, it } from '@jest/globals';
import {
  Digits,
  Integer,
  Max,
  Min,
  Mod,
  Negative,
  NegativeOrZero,
  Numeric,
  Positive,
  PositiveOrZero,
  Range,
} from 'nestjs-rules';
import { describeRules } from '../support/rule-table.js';
import { useRules } from '../support/service.js';
import { subjectWith } from '../support/subject.js';

const notNumbers = [true, [5], {}, new Date(5), 'abc', '', NaN];

describeRules([
  {
    name: 'Integer',
    rule: Integer,
    code: 'integer',
    passes: [0, -3, 7n, '12', '-9007199254740993'],
    fails: [1.5, '1.5', '9007199254740993.5'],
    cannotJudge: [...notNumbers, Infinity],
  },
  {
    name: 'Numeric',
    rule: Numeric,
    code: 'numeric',
    passes: [1.5, 7n, '-12.50', '1e3'],
    fails: ['12abc', '0x10', '', ' ', '1,5', 'Infinity'],
    cannotJudge: notNumbers,
  },
  {
    name: 'Min',
    rule: () => Min(5),
    code: 'min',
    passes: [5, 5.1, 5n, '5', '5.000'],
    fails: [4.999, 4n, '4.99999999999999999999'],
    cannotJudge: notNumbers,
  },
  {
    name: 'Min, exclusive',
    rule: () => Min(5, { inclusive: false }),
    code: 'min',
    passes: [5.001, 6n, '5.00000000000000000001'],
    fails: [5, 5n, '5.0'],
  },
  {
    name: 'Min with a bigint bound',
    rule: () => Min(9007199254740993n),
    code: 'min',
    passes: [9007199254740993n, '9007199254740993'],
    fails: [9007199254740992, 9007199254740992n, '9007199254740992'],
  },
  {
    name: 'Max',
    rule: () => Max(5),
    code: 'max',
    passes: [5, -1, 5n, '5'],
    fails: [5.001, 6n, '5.00000000000000000001'],
    cannotJudge: notNumbers,
  },
  {
    name: 'Max, exclusive',
    rule: () => Max(5, { inclusive: false }),
    code: 'max',
    passes: [4.999],
    fails: [5, 5n, '5'],
  },
  {
    name: 'Max with a text bound',
    rule: () => Max('0.3'),
    code: 'max',
    passes: [0.3, '0.30', 0n],
    fails: [0.1 + 0.2, '0.30000000000000000001', 1n],
  },
  {
    name: 'Min with a bound finer than a number',
    rule: () => Min('0.30000000000000000001'),
    code: 'min',
    passes: [0.31],
    fails: [0.3],
  },
  {
    name: 'Range (2,12)',
    rule: () => Range('(2,12)'),
    code: 'range',
    passes: [2.001, 11, 3n, '11.99999999999999999999'],
    fails: [2, 12, 2n, '12.0'],
    cannotJudge: notNumbers,
  },
  {
    name: 'Range [2,12]',
    rule: () => Range('[2,12]'),
    code: 'range',
    passes: [2, 12],
    fails: [1.999, 12.001],
  },
  {
    name: 'Range [18,130)',
    rule: () => Range('[18,130)'),
    code: 'range',
    passes: [18, 129],
    fails: [17, 130],
  },
  { name: 'Range [10,)', rule: () => Range('[10,)'), code: 'range', passes: [10, 1e300], fails: [9] },
  { name: 'Range (,20]', rule: () => Range('(,20]'), code: 'range', passes: [-1e300, 20], fails: [21] },
  {
    name: 'Range from min and max',
    rule: () => Range({ min: '-0.5', max: 2n }),
    code: 'range',
    passes: [-0.5, 2],
    fails: [-0.51, 2.01],
  },
  {
    name: 'Positive',
    rule: Positive,
    code: 'positive',
    passes: [1e-9, 1n, '1e-400'],
    fails: [0, -0, -1, 0n, '0.0'],
    cannotJudge: notNumbers,
  },
  {
    name: 'PositiveOrZero',
    rule: PositiveOrZero,
    code: 'positiveOrZero',
    passes: [0, -0, 1, 0n, '-0'],
    fails: [-1e-9, -1n, '-1e-400'],
    cannotJudge: notNumbers,
  },
  {
    name: 'Negative',
    rule: Negative,
    code: 'negative',
    passes: [-1e-9, -1n, '-0.1'],
    fails: [0, -0, 1, '-0'],
    cannotJudge: notNumbers,
  },
  {
    name: 'NegativeOrZero',
    rule: NegativeOrZero,
    code: 'negativeOrZero',
    passes: [0, -1, 0n, '0'],
    fails: [1e-9, 1n, '0.1'],
    cannotJudge: notNumbers,
  },
  {
    name: 'Digits',
    rule: () => Digits({ integer: 3, fraction: 2 }),
    code: 'digits',
    passes: [19.99, 0, -999.99, 999n, '123.45', '1e2'],
    fails: [1e-7, 0.1 + 0.2, 1000, 1.234, 1e21, 1000n, '1e3'],
    cannotJudge: notNumbers,
  },
  {
    name: 'Mod of a cent',
    rule: () => Mod('0.01'),
    code: 'mod',
    passes: [19.99, 0.07, 0, -0.29, 3n, '1.10'],
    fails: [0.001, 0.1 + 0.2, '19.995'],
    cannotJudge: notNumbers,
  },
  {
    name: 'Mod with a remainder',
    rule: () => Mod(2, 1),
    code: 'mod',
    passes: [1, 7, 9007199254740993n, '9007199254740993'],
    fails: [0, 8, 1.5, '9007199254740992'],
  },
]);

describe('limits.maxNumberLength', () => {
  const byDefault = useRules();
  const tight = useRules({ limits: { maxNumberLength: 5 } });
  const Amount = subjectWith(Mod('0.01'));

  it('allows 1,000 digits', async () => {
    expect(await byDefault.faults(Amount, { value: '9'.repeat(1000) })).toEqual([]);
  });

  it.each([
    ['1,001 digits', '9'.repeat(1001)],
    ['a huge exponent', '1e999999999'],
    ['a tiny exponent', '1e-999999999'],
  ])('refuses %s', async (_, value) => {
    expect(await byDefault.violations(Amount, { value })).toMatchObject([{ path: 'value' }]);
  });

  it('follows the module option', async () => {
    expect(await tight.faults(Amount, { value: '12345' })).toEqual([]);
    expect(await tight.faults(Amount, { value: '123456' })).toHaveLength(1);
  });
});
