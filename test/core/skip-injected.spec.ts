import { expect, it } from '@jest/globals';
import fc from 'fast-check';
import {
  AllOf,
  AnyOf,
  type AnyRule,
  createValidator,
  Email,
  GroupSequence,
  Not,
  Rules,
  Satisfies,
  Size,
  ValidatedBy,
  When,
} from 'nestjs-rules/core';
import { faultsOf } from '../support/results.js';

const browser = createValidator({ skipInjected: true, validators: { local: () => false } });
const [a, b] = [ValidatedBy('a'), ValidatedBy('b')];
const [holds, fails] = [Size({ max: 9 }), Email()];

function classWith(rule: AnyRule) {
  class Subject {}
  (rule as unknown as PropertyDecorator)(Subject.prototype, 'value');
  return Subject;
}

it.each([
  ['alone', a, []],
  ['beside a rule that fails', AllOf(a, fails), ['value:email']],
  ['before a stand-in', AllOf(a, ValidatedBy('local')), ['value:local']],
  ['under Not', Not(a), []],
  ['under Not twice', Not(Not(a)), []],
  ['under AnyOf', AnyOf(fails, a), []],
  ['as a condition', When(a, fails, fails), []],
  ['in a branch beside a rule that fails', When(holds, [a, fails]), ['value:email']],
  ['in a branch that is not taken', When(fails, a, fails), ['value:email']],
  ['in steps', Rules({ conclusions: { a, fails }, logic: [{ condition: '!a', conclusion: 'fails' }] }), []],
  [
    'after a step that fails',
    Rules({ conclusions: { a, fails }, logic: [{ conclusion: 'fails && a' }] }),
    ['value:email'],
  ],
])('a skipped rule %s', (_, rule, faults) => {
  expect(faultsOf(browser.validateSync(classWith(rule), { value: 'x' }))).toEqual(faults);
});

it('goes on to class-level rules and later groups', () => {
  @Satisfies(() => false)
  class Whole {
    @a value!: string;
  }
  @GroupSequence('later')
  class Sequenced {
    @a @Email({ groups: ['later'] }) value!: string;
  }
  expect(faultsOf(browser.validateSync(Whole, { value: 'x' }))).toEqual([':satisfies']);
  expect(faultsOf(browser.validateSync(Sequenced, { value: 'x' }))).toEqual(['value:email']);
});

it('never refuses what the server could accept', () => {
  const servers = [true, false].flatMap((first) =>
    [true, false].map((second) =>
      createValidator({ validators: { a: () => first, b: () => second, local: () => false } }),
    ),
  );
  const { rule } = fc.letrec<{ rule: AnyRule }>((tie) => {
    const three = fc.tuple(tie('rule'), tie('rule'), tie('rule'));
    const combine = fc.constantFrom<(x: AnyRule, y: AnyRule, z: AnyRule) => AnyRule>(
      (x) => Not(x),
      (x, y) => AnyOf(x, y),
      (x, y) => AllOf(x, y),
      (x, y) => AllOf(x, y, { code: 'both' }),
      (x, y, z) => When(x, y, z),
      (x, y, z) => Rules({ conclusions: { x, y, z }, logic: [{ condition: 'x', conclusion: '!y || z' }] }),
    );
    return {
      rule: fc.oneof({ maxDepth: 3 }, fc.constantFrom<AnyRule>(a, b, holds, fails, ValidatedBy('local')), {
        weight: 3,
        arbitrary: fc.tuple(combine, three).map(([make, parts]) => make(...parts)),
      }),
    };
  });
  fc.assert(
    fc.property(rule, fc.constantFrom('property', 'all', 'first'), (drawn, report) => {
      const Subject = classWith(drawn);
      const accepts = (validator: typeof browser) =>
        validator.validateSync(Subject, { value: 'x' }, { report }).ok;
      expect(accepts(browser) || !servers.some(accepts)).toBe(true);
    }),
    { numRuns: 400, seed: 1 },
  );
});
