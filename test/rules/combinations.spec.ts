import {
  AllOf,
  AnyOf,
  type AnyRule,
  Compare,
  Contains,
  Each,
  Email,
  Field,
  Not,
  Omittable,
  Rules,
  Size,
  Trim,
  Uuid,
  When,
} from 'nestjs-rules';
import { useRules } from '../support/service.js';

const rules = useRules();
const grouped = Email({ groups: ['g'] });
const step = (conclusion: string, conclusions: Record<string, AnyRule>) =>
  Rules({ conclusions, logic: [{ conclusion }] });

function holding(rule: AnyRule) {
  class Holder {
    @Omittable() other: unknown;
  }
  (rule as unknown as PropertyDecorator)(Holder.prototype, 'value');
  return Holder;
}

describe('a part whose group is not asked for', () => {
  it.each([
    ['does not satisfy AnyOf', AnyOf(grouped, Uuid()), 'x', ['value:anyOf']],
    ['does not satisfy ||', step('e || u', { e: grouped, u: Uuid() }), 'x', ['value:uuid']],
    ['is not negated by Not', Not(grouped), 'x', []],
    ['is not negated by !', step('!e', { e: grouped }), 'x', []],
    ['is no condition that holds', When(grouped, Size({ max: 1 })), 'xx', []],
    ['does not make Each required', Each(grouped), undefined, []],
    ['does not make AnyOf required', AnyOf(grouped), undefined, []],
  ])('%s', async (_, rule, value, faults) => {
    expect(await rules.faults(holding(rule), { value })).toEqual(faults);
  });
});

describe('negation', () => {
  it.each([
    [Not(AnyOf(Contains('<'), Contains('>'))), 'anyOf'],
    [Not(AllOf(Contains('<'), { code: 'markup' })), 'markup'],
    [step('!e', { e: Contains('<') }), 'type'],
  ])('refuses a kind of value that could not be judged (%#)', async (rule, code) => {
    expect(await rules.faults(holding(rule), { value: ['<'] })).toEqual([`value:${code}`]);
    expect(await rules.faults(holding(rule), { value: 'plain' })).toEqual([]);
  });
});

describe('Compare without "as"', () => {
  it.each([
    ['>', '2025-03-04', 'junk', ['value:compare']],
    ['>', 10, 'abc', ['value:compare']],
    ['>', 10, true, ['value:compare']],
    ['>', 'junk', '2025-03-04', []],
    ['=', 1, '2', ['value:compare']],
    ['=', 1, '1', []],
    ['=', '1.0', '1', ['value:compare']],
  ] as const)('%s %p judges %p', async (operator, other, value, faults) => {
    expect(await rules.faults(holding(Compare(operator, 'other')), { other, value })).toEqual(faults);
  });
});

it('trims inside a condition', async () => {
  const Holder = holding(When(() => true, AllOf(Trim(), Size({ min: 3 }))));
  expect(await rules.faults(Holder, { value: ' x ' })).toEqual(['value:size']);
});

it('lets a partial input leave out the field of a class-level Field', async () => {
  @Field('email', Email())
  class Contact {
    @Omittable() email?: string;
  }
  expect(await rules.faults(Contact, {}, { partial: true })).toEqual([]);
  expect(await rules.faults(Contact, {})).toEqual(['email:required']);
});
