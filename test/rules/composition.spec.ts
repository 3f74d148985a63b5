import { describe, expect, it } from '@jest/globals';
import {
  AllOf,
  AnyOf,
  Contains,
  Each,
  Empty,
  LowerCase,
  Not,
  Omittable,
  Satisfies,
  Size,
} from 'nestjs-rules';
import { useRules } from '../support/service.js';
import { subjectWith } from '../support/subject.js';

const rules = useRules();
const parts = [Size({ min: 3 }), LowerCase()];
const all = { report: 'all' } as const;

describe('AllOf', () => {
  it('reports as its parts', async () => {
    const Handle = subjectWith(AllOf(...parts));
    expect(await rules.faults(Handle, { value: 'ann' })).toEqual([]);
    expect(await rules.faults(Handle, { value: 'A' })).toEqual(['value:size']);
    expect(await rules.faults(Handle, { value: 'A' }, all)).toEqual(['value:size', 'value:lowerCase']);
  });

  it.each([
    [{ code: 'handle' }, { code: 'handle', message: expect.stringMatching(/^value [^{}]+$/) }],
    [{ message: '{label} is no handle' }, { code: 'allOf', message: 'value is no handle' }],
  ])('with %j reports as one', async (options, violation) => {
    const Handle = subjectWith(AllOf(...parts, options));
    expect(await rules.faults(Handle, { value: 'ann' })).toEqual([]);
    expect(await rules.violations(Handle, { value: 'A' }, all)).toMatchObject([violation]);
  });

  it.each<[string, PropertyDecorator, string[]]>([
    ['ordinary parts', AllOf(...parts), ['value:required']],
    ['Omittable among them', AllOf(Omittable(), ...parts), []],
    ['Omittable among them, reporting as one', AllOf(Omittable(), ...parts, { code: 'handle' }), []],
    ['a part that judges absence', AllOf(Empty()), []],
  ])('asks its parts about an absent value: %s', async (_, rule, faults) => {
    expect(await rules.faults(subjectWith(rule), {}, all)).toEqual(faults);
  });

  it('nests, and stands inside Each', async () => {
    const Handles = subjectWith(Each(AllOf(AllOf(...parts, { code: 'handle' }), Contains('_'))));
    expect(await rules.faults(Handles, { value: ['a_b', 'A', 'ann'] })).toEqual([
      'value[1]:handle',
      'value[2]:contains',
    ]);
  });

  it('holds its parts to its groups', async () => {
    const Handle = subjectWith(AllOf(...parts, { groups: ['create'] }));
    expect(await rules.faults(Handle, { value: 'A' })).toEqual([]);
    expect(await rules.faults(Handle, { value: 'A' }, { groups: ['create'] })).toEqual(['value:size']);
  });
});

describe('the same rule twice on a property', () => {
  it('runs both, in the order written', async () => {
    const Twice = subjectWith(Contains('a', { code: 'first' }), Contains('b', { code: 'second' }));
    expect(await rules.faults(Twice, { value: '-' }, all)).toEqual(['value:first', 'value:second']);
    expect(await rules.faults(Twice, { value: 'a' })).toEqual(['value:second']);
  });
});

describe('payload', () => {
  const payload = { severity: 'warning' };

  it.each<[string, PropertyDecorator]>([
    ['a part of AllOf', AllOf(LowerCase({ payload }))],
    ['AllOf that reports as its parts', AllOf(...parts, { payload })],
    ['AllOf that reports as one', AllOf(...parts, { code: 'handle', payload })],
    ['AnyOf', AnyOf(...parts, { payload })],
    ['Not', Not(Contains('A'), { payload })],
    ['Satisfies', Satisfies(() => false, { payload })],
  ])('of %s reaches the violation', async (_, rule) => {
    expect(await rules.violations(subjectWith(rule), { value: 'A' })).toMatchObject([{ payload }]);
  });
});
