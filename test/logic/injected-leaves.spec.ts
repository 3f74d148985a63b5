import { beforeEach, describe, expect, it } from '@jest/globals';
import {
  AllOf,
  AnyOf,
  Contains,
  Each,
  Not,
  NotBlank,
  Rules,
  RulesConfigError,
  RuleValidator,
  Size,
  Valid,
  ValidatedBy,
  ValidatorError,
  When,
} from 'nestjs-rules';
import { Free } from '../support/free.validator.js';
import { faultsOf } from '../support/results.js';
import { useRules } from '../support/service.js';
import { subjectWith } from '../support/subject.js';

@RuleValidator({ name: 'broken', message: 'never shown' })
class Broken {
  async validate(): Promise<boolean> {
    throw new Error('The database is down');
  }
}

const rules = useRules({}, [Free, Broken]);
const queries = () => rules.get(Free).drain();
beforeEach(() => void queries());

const free = ValidatedBy(Free);
const at = Contains('@');
const expression = (conclusion: string) => Rules({ conclusions: { at, free }, logic: [{ conclusion }] });

describe('an injected leaf', () => {
  it.each<[string, string, string[], number]>([
    ['at && free', 'ann@', [], 1],
    ['at && free', 'taken@', ['value:free'], 1],
    ['at && free', 'ann', ['value:contains'], 0],
    ['at || free', 'taken@', [], 0],
    ['at || free', 'ann', [], 1],
    ['at || free', 'taken', ['value:anyOf'], 1],
    ['free && at', 'taken', ['value:free'], 1],
    ['free && at', 'ann', ['value:contains'], 1],
    ['free || at', 'taken@', [], 1],
    ['!free', 'taken', [], 1],
    ['!free', 'ann', ['value:not'], 1],
  ])('in %s judges %j as %j with %i queries', async (text, value, faults, count) => {
    expect(await rules.faults(subjectWith(expression(text)), { value })).toEqual(faults);
    expect(queries()).toHaveLength(count);
  });

  it.each<[string, string[]]>([
    ['ann', ['value:contains']],
    ['taken', []],
  ])('is a condition: %j gives %j', async (value, faults) => {
    const rule = Rules({
      conditions: { free },
      conclusions: { at },
      logic: [{ condition: 'free', conclusion: 'at' }],
    });
    expect(await rules.faults(subjectWith(rule), { value })).toEqual(faults);
  });

  it.each<[string, PropertyDecorator]>([
    [
      'after a step that passed',
      Rules({
        conclusions: { at, free },
        logic: [{ conclusion: 'at', onSuccess: 'pass' }, { conclusion: 'free' }],
      }),
    ],
    [
      'behind a false condition',
      Rules({ conclusions: { at, free }, logic: [{ condition: '!at', conclusion: 'free' }] }),
    ],
    [
      "after a step that held under 'or'",
      Rules({
        assemble: 'or',
        conclusions: { at, free },
        logic: [{ conclusion: 'at' }, { conclusion: 'free' }],
      }),
    ],
    ['after a part of AnyOf that held', AnyOf(at, free)],
    ['in the other branch of When', When(at, NotBlank(), free)],
  ])('is not asked %s', async (_, rule) => {
    expect(await rules.faults(subjectWith(rule), { value: 'taken@' })).toEqual([]);
    expect(queries()).toEqual([]);
  });

  it('is not asked about an absent value', async () => {
    expect(await rules.faults(subjectWith(expression('free')), {})).toEqual(['value:required']);
    expect(queries()).toEqual([]);
  });

  it('is not asked about a value that breaks a rule written below it', async () => {
    const Short = subjectWith(expression('free'), Size({ max: 2 }));
    expect(await rules.faults(Short, { value: 'taken' })).toEqual(['value:size']);
    expect(queries()).toEqual([]);
  });

  it('cannot be waited for by validateSync', () => {
    expect(() => rules.service.validateSync(subjectWith(expression('free')), { value: 'ann' })).toThrow(
      RulesConfigError,
    );
  });

  it.each<[string, PropertyDecorator]>([
    ['!broken', Rules({ conclusions: { broken: ValidatedBy(Broken) }, logic: [{ conclusion: '!broken' }] })],
    [
      "onFailure: 'next'",
      Rules({
        conclusions: { broken: ValidatedBy(Broken) },
        logic: [{ conclusion: 'broken', onFailure: 'next' }],
      }),
    ],
    ['Not', Not(ValidatedBy(Broken))],
    ['AnyOf', AnyOf(ValidatedBy(Broken), NotBlank())],
    ['the condition of When', When(ValidatedBy(Broken), at)],
  ])('that throws is a server fault, also under %s', async (_, rule) => {
    await expect(rules.faults(subjectWith(rule), { value: 'ann' })).rejects.toThrow(ValidatorError);
  });
});

describe('batching', () => {
  class Member {
    @expression('at && free') email!: string;
  }
  class Team {
    @Valid(() => Member) members!: Member[];
  }
  const emails = ['taken@', 'ann', 'bob@'];
  const members = emails.map((email) => ({ email }));

  it('asks once for all items that reach the leaf, and reports in their order', async () => {
    expect(await rules.faults(Team, { members })).toEqual([
      'members[0].email:free',
      'members[1].email:contains',
    ]);
    expect(queries()).toEqual([['taken@', 'bob@']]);
  });

  it('asks once for a batch of validateMany', async () => {
    const faults: string[][] = [];
    for await (const result of rules.service.validateMany(Member, members)) faults.push(faultsOf(result));
    expect(faults).toEqual([['email:free'], ['email:contains'], []]);
    expect(queries()).toEqual([['taken@', 'bob@']]);
  });

  it.each<[string, Parameters<typeof Each>[0], string[]]>([
    ['When', When(at, free), ['taken@', 'bob@']],
    ['AllOf', AllOf(at, free, { code: 'account' }), ['taken@', 'bob@']],
    ['AnyOf', AnyOf(at, free), ['ann']],
    ['Not', Not(free), emails],
  ])('asks once through %s', async (_, rule, asked) => {
    await rules.faults(subjectWith(Each(rule)), { value: emails });
    expect(queries()).toEqual([asked]);
  });

  it('asks once more for a leaf that waits for another', async () => {
    const twice = Rules({ conclusions: { first: ValidatedBy(Free), second: ValidatedBy(Free) } });
    expect(await rules.faults(subjectWith(Each(twice)), { value: emails })).toEqual(['value[0]:free']);
    expect(queries()).toEqual([emails, ['ann', 'bob@']]);
  });
});
