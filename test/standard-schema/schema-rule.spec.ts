import { describe, expect, it } from '@jest/globals';
import { type } from 'arktype';
import {
  AnyOf,
  type AnyRule,
  Each,
  Email,
  GroupSequence,
  Min,
  Not,
  NotBlank,
  Nullable,
  Omittable,
  Rules,
  RulesConfigError,
  Satisfies,
  Schema,
  Sensitive,
  Size,
  ValidatorError,
  When,
} from 'nestjs-rules';
import * as v from 'valibot';
import { z } from 'zod';
import { faultsOf } from '../support/results.js';
import { useRules } from '../support/service.js';

const rules = useRules();

function classWith(...all: AnyRule[]) {
  class Subject {
    value?: unknown;
  }
  for (const rule of all.reverse()) (rule as unknown as PropertyDecorator)(Subject.prototype, 'value');
  return Subject;
}

const slowly = z.string().refine(async (text) => text !== 'taken', 'Taken');

describe.each([
  ['zod', z.object({ lines: z.array(z.object({ sku: z.string() })) })],
  ['valibot', v.object({ lines: v.array(v.object({ sku: v.string() })) })],
  ['ArkType', type({ lines: type({ sku: 'string' }).array() })],
])('a schema of %s', (_, schema) => {
  const Subject = classWith(Schema(schema));

  it('reports each issue at its own path, without a promise', () => {
    const result = rules.service.validateSync(Subject, { value: { lines: [{ sku: 1 }, { sku: 'a' }, {}] } });
    expect(faultsOf(result)).toEqual(['value.lines[0].sku:schema', 'value.lines[2].sku:schema']);
  });

  it('judges an absent value', async () => {
    expect(await rules.faults(Subject, {})).toEqual(['value:schema']);
  });
});

describe('messages', () => {
  it("are the schema's own, and no templates", async () => {
    const [violation] = await rules.violations(classWith(Schema(z.string('{label}?'))), { value: 1 });
    expect(violation).toEqual({ path: 'value', code: 'schema', message: '{label}?', params: {}, value: 1 });
  });

  it("give way to the rule's options", async () => {
    const Subject = classWith(Schema(z.string(), { code: 'text', message: '{label}!' }));
    expect(await rules.violations(Subject, {})).toMatchObject([{ code: 'text', message: 'value!' }]);
  });

  it('never quote a sensitive value', async () => {
    const Subject = classWith(Sensitive(), Schema(v.pipe(v.string(), v.email())));
    expect(JSON.stringify(await rules.violations(Subject, { value: 'hunter2' }))).toBe(
      '[{"path":"value","code":"schema","message":"value is not valid","params":{}}]',
    );
  });
});

describe('the output', () => {
  @Satisfies((order: Order) => order.count === order.tags.length)
  class Order {
    @Schema(z.string().transform(Number)) @Min(1) count!: number;
    @Schema(z.string().transform((text) => text.split(','))) @Each(NotBlank()) tags!: string[];
    @Schema(z.string().default('EUR')) @Size({ max: 3 }) currency!: string;
    @Schema(z.object({ a: z.number() }).optional()) extra?: object;
  }

  it('is bound, and is what the type and the other rules judge', async () => {
    const input = { count: '2', tags: 'a,b', extra: { a: 1, b: 2 } };
    const copy = structuredClone(input);
    expect({ ...(await rules.value(Order, input)) }).toEqual({
      count: 2,
      tags: ['a', 'b'],
      currency: 'EUR',
      extra: { a: 1 },
    });
    expect(input).toEqual(copy);
    expect(await rules.faults(Order, { count: '0', tags: 'a,' })).toEqual(['count:min', 'tags[1]:notBlank']);
  });

  it('comes from the text as it was sent', async () => {
    expect(await rules.value(Order, { count: '1', tags: 'a' }, { coerce: true })).toMatchObject({ count: 1 });
  });

  it('fills in no default under partial', async () => {
    const Subject = classWith(Schema(z.string().default('a')));
    expect(Object.keys(await rules.value(Subject, {}, { partial: true }))).toEqual([]);
  });

  it('replaces the items of every collection, and never those of the input', async () => {
    const next = Each(Schema(z.number().transform(async (number) => number + 1)));
    class Lists {
      @Schema(z.any()) @next list!: number[];
      @next set!: Set<number>;
      @next map!: Map<string, number>;
    }
    const input = { list: [1, 2], set: [1, 2], map: { a: 1 } };
    const { list, set, map } = await rules.value(Lists, input);
    expect([list, [...set], [...map], input.list]).toEqual([[2, 3], [2, 3], [['a', 2]], [1, 2]]);
  });

  it('passes from one schema to the next, and once through a sequence', async () => {
    const double = z.number().transform((number) => number * 2);
    @GroupSequence('later')
    class Doubled {
      @Schema(double) @Schema(double) @Min(4, { groups: ['later'] }) value!: number;
    }
    expect((await rules.value(Doubled, { value: 1 })).value).toBe(4);
  });

  it('is dropped inside a combining rule and on a class', async () => {
    @Schema(z.object({}))
    class Kept {
      @When(() => true, Schema(z.string().trim())) text!: string;
    }
    expect((await rules.value(Kept, { text: ' a ' })).text).toBe(' a ');
  });

  it('comes after the rules of a nested class', async () => {
    class Contact {
      @Email() email!: string;
    }
    class Owner {
      @Schema(z.object({ email: z.string().toUpperCase() })) contact!: Contact;
    }
    expect(await rules.faults(Owner, { contact: { email: 'a' } })).toEqual(['contact.email:email']);
    expect((await rules.value(Owner, { contact: { email: 'a@b.cd' } })).contact.email).toBe('A@B.CD');
  });

  it('is not parsed again when a bound object is checked a second time', async () => {
    const order = await rules.value(Order, { count: '1', tags: 'a' });
    const check = () => {
      const caller = { validators: { find: () => undefined as never }, request: undefined };
      return rules.service.programFor(Order, {}).inspect(order, {}, caller).outcome?.failed;
    };
    expect(check()).toBeUndefined();
    order.count = 2;
    expect(check()).toBe(1);
  });
});

it('allows what Omittable and Nullable allow', async () => {
  const Subject = classWith(Omittable(), Nullable(), Schema(z.string()));
  const inputs = [{}, { value: null }, { value: 1 }];
  expect(await Promise.all(inputs.map((input) => rules.faults(Subject, input)))).toEqual([
    [],
    [],
    ['value:schema'],
  ]);
});

it('runs only for its groups', async () => {
  const Subject = classWith(Schema(z.string(), { groups: ['strict'] }));
  expect(await rules.faults(Subject, { value: 1 })).toEqual([]);
  expect(await rules.faults(Subject, { value: 1 }, { groups: ['strict'] })).toEqual(['value:schema']);
});

describe('an asynchronous schema', () => {
  const steps = Rules({
    conditions: { free: Schema(slowly) },
    conclusions: { short: Size({ max: 1 }) },
    logic: [{ condition: '!free', conclusion: 'short' }],
  });

  it.each([
    ['alone', Schema(slowly), [], ['value:schema']],
    ['under Not', Not(Schema(slowly)), ['value:not'], []],
    ['under AnyOf', AnyOf(Schema(slowly), Email()), [], ['value:anyOf']],
    [
      'as the condition of When',
      When(Schema(slowly), Email(), Size({ max: 1 })),
      ['value:email'],
      ['value:size'],
    ],
    ['as a condition of Rules', steps, [], ['value:size']],
  ])('is waited for %s', async (_, rule, whenFree, whenTaken) => {
    expect(await rules.faults(classWith(rule), { value: 'free' })).toEqual(whenFree);
    expect(await rules.faults(classWith(rule), { value: 'taken' })).toEqual(whenTaken);
  });

  it('cannot be used by validateSync', () => {
    expect(() => rules.service.validateSync(classWith(Schema(slowly)), { value: 'a' })).toThrow(
      RulesConfigError,
    );
  });
});

it.each([
  [
    'at once',
    (): never => {
      throw new Error('down');
    },
  ],
  ['later', (): Promise<never> => Promise.reject(new Error('down'))],
])('takes a schema that throws %s for a server fault', async (_, validate) => {
  const Subject = classWith(Schema({ '~standard': { version: 1, vendor: 'test', validate } }));
  await expect(rules.faults(Subject, {})).rejects.toThrow(ValidatorError);
});

it('refuses what is no schema', () => {
  expect(() => classWith(Schema({} as never))).toThrow('Subject.value: Schema: it takes a Standard Schema');
});
