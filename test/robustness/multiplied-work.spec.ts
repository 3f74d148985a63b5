// Quadratic work on these inputs takes minutes, and linear work a moment.
import { describe, expect, it } from '@jest/globals';
import {
  Compare,
  Each,
  NotEmpty,
  NotNull,
  Numeric,
  Omittable,
  SameAs,
  Size,
  UniqueElements,
  Valid,
} from 'nestjs-rules';
import { useRules } from '../support/service.js';
import { subjectWith } from '../support/subject.js';

const COUNT = 50_000;
const listOf = <T>(make: (index: number) => T, length = COUNT) => Array.from({ length }, (_, at) => make(at));
const rules = useRules();

describe('a large value that every item shares', () => {
  const list = listOf((index) => index);
  const record = Object.fromEntries(listOf((index) => [`key${index}`, index]));
  const text = 'a'.repeat(1 << 22);

  it.each<[string, PropertyDecorator, unknown[]]>([
    ['Size', Each(Size({ min: 1 })), listOf(() => record)],
    ['NotEmpty', Each(NotEmpty()), listOf(() => record)],
    ['UniqueElements, as the list', Each(UniqueElements()), listOf(() => list)],
    ['UniqueElements, inside each list', Each(UniqueElements()), listOf(() => [record, list])],
    ['UniqueElements, inside each item', UniqueElements(), listOf((id) => ({ id, record, text }))],
  ])('is read once by %s', async (_, rule, value) => {
    expect(await rules.faults(subjectWith(rule), { value })).toEqual([]);
  });

  it.each<[string, PropertyDecorator]>([
    ['Size', Size({ min: 1 })],
    ['NotEmpty', NotEmpty()],
  ])('is read afresh by %s in the next call', async (_, rule) => {
    const [Subject, value] = [subjectWith(rule), { ...record }];
    expect(await rules.faults(Subject, { value })).toEqual([]);
    for (const key of Object.keys(value)) delete value[key];
    expect(await rules.faults(Subject, { value })).toHaveLength(1);
  });

  it.each(['reject', 'keep'] as const)('is too large when its unknown keys are to %s', async (unknown) => {
    const Item = subjectWith(Omittable());
    expect(
      await rules.faults(subjectWith(Valid(() => [Item])), { value: listOf(() => record) }, { unknown }),
    ).toEqual([':tooLarge']);
  });

  it('is reported wherever it has a repeat', async () => {
    const repeating = [...list, 49_999];
    expect(
      await rules.faults(subjectWith(Each(UniqueElements())), { value: [repeating, list, repeating] }),
    ).toEqual(['value[0]:uniqueElements', 'value[2]:uniqueElements']);
  });
});

describe.each([
  ['text', '1'.repeat(1 << 20)],
  ['bigint', 1n << 50_000_000n],
])('a sibling that is a huge number as %s', (_, other) => {
  class Series {
    @Each(Compare('<', 'other')) below!: unknown[];
    @Each(SameAs('other')) same!: unknown[];
    @NotNull() other: unknown;
  }

  it('is not read for each item', async () => {
    expect(await rules.faults(Series, { below: listOf(() => 1), same: listOf(() => other), other })).toEqual(
      [],
    );
  });
});

describe('UniqueElements on values that the runtime hashes alike', () => {
  const Subject = subjectWith(UniqueElements());
  const prefix = 'a'.repeat(20_000);

  it.each<[string, (index: number) => unknown, number]>([
    ['bigints with the same low bits', (index) => BigInt(index) << 64n, 200_000],
    ['long texts of one length', (index) => prefix + String(index).padStart(5), 3000],
    ['numbers', (index) => index / 2, 5000],
  ])('tells %s apart, and finds a repeat', async (_, make, count) => {
    const value = listOf(make, count);
    expect(await rules.faults(Subject, { value })).toEqual([]);
    for (const index of [0, count - 1])
      expect(await rules.faults(Subject, { value: [...value, make(index)] })).toHaveLength(1);
  });
});

describe('idle zeros', () => {
  it('may make a number 1,000 characters longer than maxNumberLength, and no more', async () => {
    const Subject = subjectWith(Numeric());
    expect(await rules.faults(Subject, { value: '1'.padStart(2000, '0') })).toEqual([]);
    expect(await rules.faults(Subject, { value: '1'.padStart(2001, '0') })).toEqual(['value:numeric']);
  });
});
