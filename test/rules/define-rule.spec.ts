import { describe, expect, it, jest } from '@jest/globals';
import { defineRule, Each, Size, type RuleContext } from 'nestjs-rules';
import { useRules } from '../support/service.js';
import { subjectWith } from '../support/subject.js';

const Prefixed = defineRule({
  code: 'prefixed',
  message: '{label} must begin with {prefix}',
  test: (value: string, params: { prefix: string }) => value.startsWith(params.prefix),
});

describe('defineRule', () => {
  const rules = useRules();

  it('makes a decorator that takes params', async () => {
    class Product {
      @Prefixed({ prefix: 'SKU-' }) sku!: string;
    }
    expect(await rules.faults(Product, { sku: 'SKU-1' })).toEqual([]);
    expect(await rules.violations(Product, { sku: '1' })).toMatchObject([
      { path: 'sku', code: 'prefixed', message: 'sku must begin with SKU-', params: { prefix: 'SKU-' } },
    ]);
  });

  it('takes the common options in the same argument and keeps them out of the params', async () => {
    const Sku = subjectWith(Prefixed({ prefix: 'a', code: 'mine', message: 'Mine', groups: ['strict'] }));
    expect(await rules.faults(Sku, { value: 'b' })).toEqual([]);
    const [violation] = await rules.violations(Sku, { value: 'b' }, { groups: ['strict'] });
    expect(violation).toMatchObject({ code: 'mine', message: 'Mine' });
    expect(violation?.params).toEqual({ prefix: 'a' });
  });

  it.each([undefined, null])('never shows %p to the test', async (value) => {
    expect(await rules.faults(subjectWith(Prefixed({ prefix: 'a' })), { value })).toEqual(['value:required']);
  });

  it('works inside Each', async () => {
    expect(await rules.faults(subjectWith(Each(Prefixed({ prefix: 'a' }))), { value: ['a', 'b'] })).toEqual([
      'value[1]:prefixed',
    ]);
  });

  it('picks the test by kind of value, and refuses other kinds', async () => {
    const Pair = defineRule({
      code: 'pair',
      message: '{label} must be a pair',
      test: { string: (text) => text.includes(','), array: (items) => items.length === 2 },
    });
    const Point = subjectWith(Pair());
    expect(await rules.faults(Point, { value: '1,2' })).toEqual([]);
    expect(await rules.faults(Point, { value: [1, 2] })).toEqual([]);
    expect(await rules.faults(Point, { value: '12' })).toEqual(['value:pair']);
    expect(await rules.faults(Point, { value: [1] })).toEqual(['value:pair']);
    expect(await rules.faults(Point, { value: 12 })).toHaveLength(1);
  });

  it('prepares once per use and hands the outcome to the test', async () => {
    const prepare = jest.fn((params: { words: string[] }) => ({ banned: new Set(params.words) }));
    const Polite = defineRule({
      code: 'polite',
      message: '{label} must be polite',
      prepare,
      test: (value: string, { banned }) => !banned.has(value),
    });
    const Comment = subjectWith(Polite({ words: ['darn'] }));
    expect(await rules.faults(Comment, { value: 'darn' })).toEqual(['value:polite']);
    expect(await rules.faults(Comment, { value: 'dear' }, { report: 'all' })).toEqual([]);
    expect(prepare).toHaveBeenCalledTimes(1);
  });

  it('lets the test describe its failure through the context', async () => {
    const WithinBudget = defineRule({
      code: 'budget',
      message: '{label} is {excess} over budget',
      test: (value: number, _params: object, context: RuleContext) => {
        const excess = value - (context.data as { budget: number }).budget;
        return excess <= 0 || context.fail({ params: { excess } });
      },
    });
    expect(
      await rules.violations(subjectWith(WithinBudget()), { value: 12 }, { data: { budget: 10 } }),
    ).toMatchObject([{ code: 'budget', message: 'value is 2 over budget', params: { excess: 2 } }]);
  });
});

describe('a rule as a value', () => {
  const rules = useRules();

  it('can be inspected', () => {
    const rule = Size({ max: 40 }, { groups: ['create'], message: 'Too long' });
    const { code, params, groups, message } = rule;
    expect({ code, params, groups, message }).toMatchObject({
      code: 'size',
      params: { max: 40 },
      groups: ['create'],
      message: 'Too long',
    });
  });

  it('can stand on two properties, and reports only the bad one', async () => {
    const Short = Size({ max: 3 });
    class Name {
      @Short first!: string;
      @Short last!: string;
    }
    expect(await rules.faults(Name, { first: 'Ann', last: 'Smith' })).toEqual(['last:size']);
    expect(await rules.faults(Name, { first: 'Annabel', last: 'Lee' })).toEqual(['first:size']);
  });
});
