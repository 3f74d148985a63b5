import { describe, expect, it } from '@jest/globals';
import { Each, Email, Nullable, Positive, Size } from 'nestjs-rules';
import { useRules } from '../support/service.js';
import { subjectWith } from '../support/subject.js';

describe('Each', () => {
  const rules = useRules();

  class Invitation {
    @Each(Email(), Size({ max: 12 })) emails!: string[];
  }

  it.each<[unknown, string[]]>([
    [[], []],
    [['a@shop.com', 'nope'], ['emails[1]:email']],
    [
      ['not an address at all', 'a@shop.com', 'annabel@shop.com'],
      ['emails[0]:email', 'emails[2]:size'],
    ],
    [[null], ['emails[0]:required']],
    ['a@shop.com', ['emails:type']],
    [undefined, ['emails:required']],
  ])('judges %j as %j', async (emails, faults) => {
    expect(await rules.faults(Invitation, { emails })).toEqual(faults);
  });

  it("gives all of an item's failures under report: 'all'", async () => {
    const input = { emails: ['not an address at all'] };
    expect(await rules.faults(Invitation, input, { report: 'all' })).toEqual([
      'emails[0]:email',
      'emails[0]:size',
    ]);
  });

  it('nests', async () => {
    const Matrix = subjectWith(Each(Each(Positive())));
    expect(await rules.faults(Matrix, { value: [[1], [2, -3]] })).toEqual(['value[1][1]:positive']);
  });

  it('lets items be null with Nullable', async () => {
    const Readings = subjectWith(Each(Nullable(), Positive()));
    expect(await rules.faults(Readings, { value: [null, 0] })).toEqual(['value[1]:positive']);
  });

  it('walks a Set', async () => {
    expect(await rules.faults(subjectWith(Each(Positive())), { value: new Set([1, -1]) })).toEqual([
      'value[1]:positive',
    ]);
  });

  it.each(['12', 5, true])('refuses %p, which has no items', async (value) => {
    expect(await rules.violations(subjectWith(Each(Positive())), { value })).toMatchObject([
      { path: 'value' },
    ]);
  });
});
