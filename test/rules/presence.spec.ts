import { describe, expect, it } from '@jest/globals';
import { Empty, Label, NotBlank, NotEmpty, NotNull, Null, Nullable, Omittable, Size } from 'nestjs-rules';
import { describeRules } from '../support/rule-table.js';
import { useRules } from '../support/service.js';
import { subjectWith } from '../support/subject.js';

describeRules([
  { name: 'Null', rule: Null, code: 'null', passes: [null, undefined], fails: ['', 0, false, []] },
  {
    name: 'Empty',
    rule: Empty,
    code: 'empty',
    passes: [undefined, null, '', [], new Set(), new Map()],
    fails: [' ', 'a', [0], new Set([1]), new Map([[1, 1]])],
    cannotJudge: [0, false],
  },
  {
    name: 'NotEmpty',
    rule: NotEmpty,
    code: 'notEmpty',
    passes: [' ', 'a', [0], new Set([1]), new Map([[1, 1]])],
    fails: ['', [], new Set(), new Map()],
  },
  {
    name: 'NotBlank',
    rule: NotBlank,
    code: 'notBlank',
    passes: ['a', ' a ', '0'],
    fails: ['', '   ', '\t\n', '\u00a0\u3000'],
    cannotJudge: [1, true, ['a'], {}],
  },
]);

describe('absent values', () => {
  const rules = useRules();

  class Profile {
    @NotBlank() @Size({ max: 5 }) plain!: string;
    @Omittable() @NotBlank() omittable?: string;
    @Nullable() @NotBlank() nullable!: string | null;
    @Omittable() @Nullable() @NotBlank() either?: string | null;
    @Label('Note') note?: string;
  }
  const valid = { plain: 'a', nullable: 'a' };

  it.each<[string, unknown, string[]]>([
    ['plain', undefined, ['plain:required']],
    ['plain', null, ['plain:required']],
    ['omittable', undefined, []],
    ['omittable', null, ['omittable:required']],
    ['omittable', '', ['omittable:notBlank']],
    ['nullable', null, []],
    ['nullable', undefined, ['nullable:required']],
    ['nullable', '', ['nullable:notBlank']],
    ['either', undefined, []],
    ['either', null, []],
    ['note', undefined, []],
    ['note', 5, ['note:type']],
  ])('%s set to %p gives %p', async (key, value, faults) => {
    expect(await rules.faults(Profile, { ...valid, [key]: value }, { report: 'all' })).toEqual(faults);
  });

  it('needs Nullable for null on a typed property without rules', async () => {
    expect(await rules.violations(Profile, { ...valid, note: null })).toMatchObject([{ path: 'note' }]);
  });

  it('keeps an allowed null', async () => {
    expect(await rules.value(Profile, { ...valid, nullable: null })).toHaveProperty('nullable', null);
  });

  it.each([0, false, ''])('counts %p as present for NotNull', async (value) => {
    expect(await rules.faults(subjectWith(NotNull()), { value })).toEqual([]);
  });

  it.each([null, undefined])('refuses %p for NotNull', async (value) => {
    expect(await rules.violations(subjectWith(NotNull()), { value })).toMatchObject([{ path: 'value' }]);
  });

  it('lets Empty judge null beside Omittable', async () => {
    expect(await rules.faults(subjectWith(Omittable(), Empty()), { value: null })).toEqual([]);
  });
});
