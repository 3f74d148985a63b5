import { describe, expect, it } from '@jest/globals';
import { NotBlank, UniqueElements, Valid } from 'nestjs-rules';
import { describeRules } from '../support/rule-table.js';
import { useRules } from '../support/service.js';

describeRules([
  {
    name: 'UniqueElements',
    rule: () => UniqueElements(),
    code: 'uniqueElements',
    passes: [[], ['a', 'A'], [1, '1'], [null, 'null'], [new Date(0), new Date(1)], [{ a: 1 }, { a: 2 }]],
    fails: [
      ['a', 'b', 'a'],
      [null, null],
      [1n, 1n],
      [new Date(0), new Date(0)],
    ],
    cannotJudge: ['aa', 5, true],
  },
  {
    name: 'UniqueElements by a key',
    rule: () => UniqueElements((tag: string) => tag.toLowerCase()),
    code: 'uniqueElements',
    passes: [['a', 'b']],
    fails: [['a', 'A']],
  },
]);

describe('UniqueElements on nested classes', () => {
  const rules = useRules();

  class Line {
    @NotBlank() sku!: string;
  }
  class Order {
    @UniqueElements((line: Line) => line.sku.toUpperCase()) @Valid(() => Line) lines!: Line[];
  }

  it.each<[unknown[], string[]]>([
    [[{ sku: 'a' }, { sku: 'b' }], []],
    [[{ sku: 'a' }, { sku: 'A' }], ['lines:uniqueElements']],
    [[{ sku: 'a' }, null], ['lines[1]:required']],
    [[{ sku: 'a' }, { sku: 5 }], ['lines[1].sku:type']],
  ])('takes the key of valid items only: %j gives %j', async (lines, faults) => {
    expect(await rules.faults(Order, { lines })).toEqual(faults);
  });
});
