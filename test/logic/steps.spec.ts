import { describe, expect, it } from '@jest/globals';
import {
  Compare,
  Contains,
  DateFormat,
  Each,
  Email,
  Empty,
  Field,
  FutureOrPresent,
  NotBlank,
  NotEmpty,
  Omittable,
  Rules,
  Size,
  type RuleContext,
  type Step,
} from 'nestjs-rules';
import { useRules } from '../support/service.js';
import { subjectWith } from '../support/subject.js';

const rules = useRules({ clock: () => new Date('2025-06-15T12:00:00Z') });
const has = (letter: string) => Contains(letter, { code: letter });

describe('a step', () => {
  // The step asks for an "a" where there is a "c"; the one after it asks for a "z".
  const withStep = (step: Partial<Step>) =>
    subjectWith(
      Rules({
        conditions: { c: has('c') },
        conclusions: { a: has('a'), z: has('z') },
        logic: [{ condition: 'c', conclusion: 'a', ...step }, { conclusion: 'z' }],
      }),
    );

  it.each<[Partial<Step>, string, string[]]>([
    [{}, 'caz', []],
    [{}, 'ca', ['value:z']],
    [{}, 'c', ['value:a']],
    [{}, '-', ['value:z']],
    [{}, 'z', []],
    [{ onSuccess: 'next' }, 'ca', ['value:z']],
    [{ onSuccess: 'pass' }, 'ca', []],
    [{ onSuccess: 'pass' }, 'c', ['value:a']],
    [{ onSuccess: 'pass' }, 'a', ['value:z']],
    [{ onFailure: 'fail' }, 'cz', ['value:a']],
    [{ onFailure: 'next' }, 'cz', []],
    [{ onFailure: 'next' }, 'c', ['value:z']],
    [{ onConditionFalse: 'next' }, '-', ['value:z']],
    [{ onConditionFalse: 'pass' }, '-', []],
    [{ onConditionFalse: 'pass' }, 'c', ['value:a']],
    [{ onConditionFalse: 'fail', code: 'needsC' }, 'az', ['value:needsC']],
    [{ onConditionFalse: 'fail' }, 'caz', []],
  ])('with %j judges %j as %j', async (step, value, faults) => {
    expect(await rules.faults(withStep(step), { value })).toEqual(faults);
  });

  it("ends at its failure under report: 'all' too", async () => {
    expect(await rules.faults(withStep({}), { value: 'c' }, { report: 'all' })).toEqual(['value:a']);
  });

  it('words a false condition that fails it', async () => {
    expect(await rules.violations(withStep({ onConditionFalse: 'fail' }), { value: 'az' })).toMatchObject([
      { path: 'value', message: expect.stringMatching(/^value [^{}]+$/) },
    ]);
  });

  it('may be a condition alone, to end the rule early', async () => {
    const Guarded = withStep({ conclusion: undefined, onConditionFalse: 'pass' });
    expect(await rules.faults(Guarded, { value: '-' })).toEqual([]);
    expect(await rules.faults(Guarded, { value: 'c' })).toEqual(['value:z']);
  });

  it('takes ids from either table', async () => {
    const Swapped = subjectWith(
      Rules({
        conditions: { c: has('c') },
        conclusions: { a: has('a') },
        logic: [{ condition: 'a', conclusion: 'c' }],
      }),
    );
    expect(await rules.faults(Swapped, { value: 'a' })).toEqual(['value:c']);
  });
});

describe('Rules without logic', () => {
  const Both = subjectWith(Rules({ conclusions: { a: has('a'), b: has('b') } }));

  it.each<[unknown, string[]]>([
    ['ab', []],
    ['a', ['value:b']],
    ['-', ['value:a']],
    [undefined, ['value:required']],
    [5, ['value:type']],
  ])('needs every conclusion: %j gives %j', async (value, faults) => {
    expect(await rules.faults(Both, { value })).toEqual(faults);
  });
});

describe('a function as a condition', () => {
  class Customer {
    @NotBlank() kind!: string;
    @Rules({
      conditions: { company: (_: unknown, { parent }: RuleContext<Customer>) => parent.kind === 'company' },
      conclusions: { given: NotBlank() },
      logic: [{ condition: 'company', conclusion: 'given' }],
    })
    vat?: string;
  }

  it.each<[object, string[]]>([
    [{ kind: 'person' }, []],
    [{ kind: 'company' }, ['vat:required']],
    [{ kind: 'company', vat: 'DE1' }, []],
  ])('is asked about absent values too: %j gives %j', async (input, faults) => {
    expect(await rules.faults(Customer, input)).toEqual(faults);
  });
});

describe('Rules beside other rules', () => {
  const emptyOrEmail = Rules({
    conclusions: { blank: Empty(), email: Email() },
    logic: [{ conclusion: 'blank', onSuccess: 'pass', onFailure: 'next' }, { conclusion: 'email' }],
  });

  it('leaves other decorators to run after a pass', async () => {
    expect(await rules.faults(subjectWith(emptyOrEmail, Size({ min: 1 })), { value: '' })).toEqual([
      'value:size',
    ]);
  });

  it('ends its own property only', async () => {
    class Contact {
      @emptyOrEmail work?: string;
      @emptyOrEmail home?: string;
      @NotBlank() name!: string;
    }
    expect(await rules.faults(Contact, { work: '', home: 'x' })).toEqual(['home:email', 'name:required']);
  });

  it('judges an absent value beside Omittable', async () => {
    const Needed = subjectWith(Omittable(), Rules({ conclusions: { given: NotEmpty() } }));
    expect(await rules.faults(Needed, {})).toEqual(['value:required']);
  });

  it('stands inside Each', async () => {
    expect(await rules.faults(subjectWith(Each(emptyOrEmail)), { value: ['', 'x'] })).toEqual([
      'value[1]:email',
    ]);
  });

  it('is a leaf of another Rules', async () => {
    const Outer = subjectWith(Rules({ conclusions: { inner: emptyOrEmail, short: Size({ max: 8 }) } }));
    expect(await rules.faults(Outer, { value: 'x' })).toEqual(['value:email']);
    expect(await rules.faults(Outer, { value: 'ann@shop.com' })).toEqual(['value:size']);
  });

  it('runs only in its groups', async () => {
    const Strict = subjectWith(Rules({ conclusions: { email: Email() }, groups: ['strict'] }));
    expect(await rules.faults(Strict, { value: 'x' })).toEqual([]);
    expect(await rules.faults(Strict, { value: 'x' }, { groups: ['strict'] })).toEqual(['value:email']);
  });
});

describe('optional start and end dates', () => {
  class Trip {
    @Omittable() @DateFormat('yyyy-MM-dd') begin?: string;

    @Rules({
      label: 'End date',
      conditions: { blank: Empty(), hasBegin: Field('begin', NotEmpty()) },
      conclusions: {
        format: DateFormat('yyyy-MM-dd'),
        ahead: FutureOrPresent(),
        after: Compare('>=', 'begin', { as: 'date' }),
      },
      logic: [
        { conclusion: 'blank', onSuccess: 'pass', onFailure: 'next' },
        { conclusion: 'format && ahead' },
        { condition: 'hasBegin', conclusion: 'after', message: '{label} must not be before the start' },
      ],
    })
    end?: string;
  }

  it.each<[object, string[]]>([
    [{}, []],
    [{ end: '' }, []],
    [{ begin: '2025-07-01' }, []],
    [{ end: '2025-06-15' }, []],
    [{ end: '2025-06-14' }, ['end:futureOrPresent']],
    [{ end: '15.06.2025' }, ['end:dateFormat']],
    [{ end: 20250615 }, ['end:type']],
    [{ begin: '2025-07-01', end: '2025-07-01' }, []],
    [{ begin: '2025-07-02', end: '2025-07-01' }, ['end:compare']],
    [{ begin: 'soon', end: '2025-07-01' }, ['begin:dateFormat']],
  ])('judges %j as %j', async (input, faults) => {
    expect(await rules.faults(Trip, input)).toEqual(faults);
  });

  it("words the violation with the step's message and the label", async () => {
    expect(await rules.violations(Trip, { begin: '2025-07-02', end: '2025-07-01' })).toMatchObject([
      { message: 'End date must not be before the start' },
    ]);
  });
});
