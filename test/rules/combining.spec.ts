import { describe, expect, it } from '@jest/globals';
import {
  AllOf,
  AnyOf,
  Contains,
  Each,
  Email,
  Empty,
  Not,
  NotBlank,
  Null,
  Omittable,
  OneOf,
  Positive,
  Satisfies,
  Size,
  Uuid,
  When,
  type RuleContext,
} from 'nestjs-rules';
import { useRules } from '../support/service.js';
import { subjectWith } from '../support/subject.js';

const rules = useRules();
const isEven = (value: number) => value % 2 === 0;

describe.each<[string, PropertyDecorator[], [value: unknown, code: string | undefined][]]>([
  [
    'AnyOf',
    [AnyOf(Email(), Uuid())],
    [
      ['ann@shop.com', undefined],
      ['x', 'anyOf'],
    ],
  ],
  [
    'AnyOf over two kinds',
    [AnyOf(Positive(), Email())],
    [
      [1, undefined],
      ['ann@shop.com', undefined],
      [-1, 'anyOf'],
    ],
  ],
  [
    'AnyOf with a part that judges absence',
    [AnyOf(Empty(), Email())],
    [
      [undefined, undefined],
      [null, undefined],
      ['', undefined],
      ['x', 'anyOf'],
    ],
  ],
  [
    'AnyOf beside Omittable',
    [Omittable(), AnyOf(Email(), Uuid())],
    [
      [undefined, undefined],
      ['x', 'anyOf'],
    ],
  ],
  ['AnyOf with a code', [AnyOf(Email(), Uuid(), { code: 'login' })], [['x', 'login']]],
  [
    'Not',
    [Not(Contains('x'))],
    [
      ['a', undefined],
      ['x', 'not'],
      [5, 'type'],
      [undefined, 'required'],
    ],
  ],
  [
    'Not of a rule that judges absence',
    [Not(Null())],
    [
      ['', undefined],
      [undefined, 'not'],
      [null, 'not'],
    ],
  ],
  [
    'Not beside Omittable',
    [Omittable(), Not(OneOf(['root']))],
    [
      [undefined, undefined],
      ['root', 'not'],
    ],
  ],
  [
    'Not of Not',
    [Not(Not(Email()))],
    [
      ['ann@shop.com', undefined],
      ['x', 'not'],
    ],
  ],
  [
    'Not of AllOf',
    [Not(AllOf(Contains('a'), Contains('b')))],
    [
      ['a', undefined],
      ['ab', 'not'],
    ],
  ],
  [
    'When',
    [When(Contains('@'), Email())],
    [
      ['x', undefined],
      ['x@', 'email'],
      ['ann@shop.com', undefined],
      [undefined, undefined],
    ],
  ],
  [
    'When with otherwise',
    [When(Contains('@'), Email(), Size({ max: 3 }))],
    [
      ['ann@shop.com', undefined],
      ['ann', undefined],
      ['x@', 'email'],
      ['anna', 'size'],
      [undefined, 'required'],
    ],
  ],
  [
    'When with a function',
    [When((value: unknown) => value === undefined, NotBlank())],
    [
      ['', undefined],
      [undefined, 'required'],
    ],
  ],
  [
    'Satisfies',
    [Satisfies(isEven)],
    [
      [2, undefined],
      [3, 'satisfies'],
      [undefined, 'required'],
      [null, 'required'],
    ],
  ],
  [
    'Satisfies beside Omittable',
    [Omittable(), Satisfies(() => false)],
    [
      [undefined, undefined],
      [0, 'satisfies'],
    ],
  ],
])('%s', (_, decorators, cases) => {
  it.each(cases)('on %p gives %s', async (value, code) => {
    expect(await rules.faults(subjectWith(...decorators), { value })).toEqual(code ? [`value:${code}`] : []);
  });
});

describe('AnyOf', () => {
  it("joins its parts' messages", async () => {
    const Login = subjectWith(AnyOf(Email({ message: 'an address' }), Uuid({ message: 'an id' })));
    expect(await rules.violations(Login, { value: 'x' })).toMatchObject([{ message: 'an address or an id' }]);
  });

  it('is required when all its parts are', async () => {
    expect(await rules.faults(subjectWith(AnyOf(Email(), Uuid())), {})).toEqual(['value:required']);
  });

  it('stands inside Each', async () => {
    const Logins = subjectWith(Each(AnyOf(Email(), Uuid())));
    expect(await rules.faults(Logins, { value: ['ann@shop.com', 'x'] })).toEqual(['value[1]:anyOf']);
  });
});

describe('When beside Omittable and another rule', () => {
  const isCompany = (_: unknown, { parent }: RuleContext<Customer>) => parent.company;

  class Customer {
    @When(isCompany, NotBlank()) @Omittable() @Size({ max: 5 }) vat?: string;
    @Omittable() company: boolean = false;
  }

  it.each<[object, string[]]>([
    [{}, []],
    [{ vat: 'abcdef' }, ['vat:size']],
    [{ company: true }, ['vat:required']],
    [{ company: true, vat: ' ' }, ['vat:notBlank']],
    [{ company: true, vat: 'abcdef' }, ['vat:size']],
    [{ company: true, vat: 'abc' }, []],
  ])('judges %j as %j', async (input, faults) => {
    expect(await rules.faults(Customer, input)).toEqual(faults);
  });
});

describe('Satisfies', () => {
  it('gets the context', async () => {
    const Allowed = subjectWith(Satisfies((value: number, { data }: RuleContext) => value <= data.limit));
    expect(await rules.faults(Allowed, { value: 5 }, { data: { limit: 5 } })).toEqual([]);
    expect(await rules.faults(Allowed, { value: 5 }, { data: { limit: 4 } })).toEqual(['value:satisfies']);
  });

  it('never takes a promise for a pass', async () => {
    const Mistaken = subjectWith(Satisfies((async () => false) as never));
    await expect(rules.faults(Mistaken, { value: 1 })).rejects.toThrow(/promise|synchronous/i);
  });
});
