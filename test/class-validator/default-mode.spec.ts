import { Type } from 'class-transformer';
import {
  IsBoolean,
  IsInt,
  IsNumberString,
  IsOptional,
  IsString,
  Length,
  Min,
  ValidateBy,
  ValidateIf,
  ValidateNested,
} from 'class-validator';
import { Email, Sensitive, Size, Trim, Valid } from 'nestjs-rules';
import { faultsOf } from '../support/results.js';
import { useRules } from '../support/service.js';
import { mutationsOf, ODD_VALUES } from './support/mutations.js';
import { versions } from './support/versions.js';

const rules = useRules();

class Item {
  @IsInt() @Min(1) id!: number;
}

describe("class-validator's decorators without the option validationPipe", () => {
  class Account {
    @IsString() @Length(2, 5, { context: { hint: 'short' } }) name!: string;
    @IsOptional() @IsInt() age?: number;
    @ValidateNested() item?: Item;
    @IsOptional() @Min(1, { each: true }) @Type(() => Number) scores?: number[];
  }

  it('give an instance without unknown keys', async () => {
    const value = await rules.value(Account, { name: 'Ada', age: null, item: { id: 1, x: 1 }, x: 1 });
    expect(value).toEqual({ name: 'Ada', age: null, item: { id: 1 } });
    expect([value.constructor, value.item?.constructor]).toEqual([Account, Item]);
  });

  it('give violations in their own words, with the context as payload', async () => {
    expect(await rules.violations(Account, { name: 'A', item: { id: 0 } })).toMatchObject([
      {
        path: 'name',
        code: 'isLength',
        message: expect.stringMatching(/^name must be longer/),
        payload: { hint: 'short' },
      },
      { path: 'item.id', code: 'min', message: 'id must not be less than 1' },
    ]);
  });

  it('heed report and unknown', async () => {
    const input = { age: 'x', x: 1 };
    expect(await rules.faults(Account, input)).toEqual(['name:isString', 'age:isInt']);
    expect(await rules.faults(Account, input, { report: 'first' })).toEqual(['name:isString']);
    expect(await rules.faults(Account, input, { report: 'all', unknown: 'reject' })).toEqual([
      'name:isLength',
      'name:isString',
      'age:isInt',
      'x:unknown',
    ]);
  });

  it('heed partial', async () => {
    expect(await rules.faults(Account, { scores: [1, 0] }, { partial: true })).toEqual(['scores:min']);
  });

  it('imply no type', async () => {
    class Loose {
      @IsOptional() count?: number;
    }
    expect(await rules.value(Loose, { count: 'many' })).toEqual({ count: 'many' });
  });

  it('get numbers and booleans from text, unless they judge text', async () => {
    class Search {
      @IsInt() page!: number;
      @IsBoolean() @Type(() => Boolean) exact!: boolean;
      @IsNumberString() id!: number;
      @IsInt({ each: true }) @Type(() => Number) ids!: number[];
    }
    const query = { page: '2', exact: 'false', id: '3', ids: '4' };
    expect(await rules.value(Search, query, { coerce: true })).toEqual({
      page: 2,
      exact: false,
      id: '3',
      ids: [4],
    });
    expect(await rules.faults(Search, query)).toEqual(['page:isInt']);
  });

  it('keep their meaning of groups, and what is not checked is not let in', async () => {
    class Post {
      @IsInt({ groups: ['update'] }) id!: number;
      @IsString() title!: string;
      @IsString({ always: true }) author!: string;
    }
    const update = { groups: ['update'] };
    expect(await rules.faults(Post, {})).toEqual(['id:isInt', 'title:isString', 'author:isString']);
    expect(await rules.faults(Post, {}, update)).toEqual(['id:isInt', 'author:isString']);
    const input = { id: 1, title: 5, author: 'Ada' };
    expect(await rules.value(Post, input, update)).toEqual({ id: 1, author: 'Ada' });
    expect(await rules.value(Post, input, { ...update, unknown: 'keep' })).toEqual(input);
  });

  it('report one failure of a property, also of asynchronous constraints', async () => {
    const Never = (name: string) => ValidateBy({ name, validator: { validate: async () => false } });
    class Slow {
      @Never('first') @Never('second') @IsString() name!: string;
    }
    expect(await rules.faults(Slow, { name: 'a' })).toEqual(['name:first']);
    expect(await rules.faults(Slow, { name: 1 })).toEqual(['name:isString']);
    expect(await rules.faults(Slow, { name: 'a' }, { report: 'all' })).toEqual(['name:second', 'name:first']);
  });
});

describe('both kinds of decorator', () => {
  class Contact {
    @IsBoolean() wantsMail!: boolean;
    @ValidateIf((contact: Contact) => contact.wantsMail) @Email() email?: string;
    @IsOptional() @Trim() @Size({ max: 5 }) @Length(2) nick?: string | null;
    @Sensitive() @IsOptional() @Length(8, 9, { message: '$value is bad' }) pin?: string;
    @IsOptional() @Size({ max: 2 }) @ValidateNested({ each: true }) @Type(() => Item) items?: Item[];
    @IsOptional() @Valid() item?: Item;
  }
  class Book {
    @ValidateNested() @Type(() => Contact) contact!: Contact;
  }

  it.each<[object, string[]]>([
    [{ email: 5, nick: null }, []],
    [{ wantsMail: true }, ['email:required']],
    [{ wantsMail: true, email: 'nope' }, ['email:email']],
    [{ nick: 'abcdef' }, ['nick:size']],
    [{ nick: ' a ' }, ['nick:isLength']],
    [{ items: [{ id: 0 }], item: {} }, ['items[0].id:min', 'item.id:isInt']],
  ])('judge %j, alone and nested', async (changes, faults) => {
    const contact = { wantsMail: false, ...changes };
    expect(await rules.faults(Contact, contact)).toEqual(faults);
    expect(await rules.faults(Book, { contact })).toEqual(faults.map((fault) => `contact.${fault}`));
  });

  it('check a nested class once', async () => {
    const input = { wantsMail: false, items: [{ id: 0 }] };
    expect(await rules.faults(Contact, input, { report: 'all' })).toEqual(['items[0].id:min']);
  });

  it('keep a sensitive value out of a message', async () => {
    const [violation] = await rules.violations(Contact, { wantsMail: false, pin: '1234' });
    expect(violation.message).toBe('*** is bad');
    expect(violation).not.toHaveProperty('value');
  });
});

describe('what is past a limit is refused rather than left unchecked', () => {
  const limited = useRules({ limits: { maxDepth: 3, maxItems: 2 } });
  class Tree {
    @IsInt() id!: number;
    @ValidateNested() @Type(() => Tree) next?: Tree[];
    @ValidateNested() @Type(() => Tree) named?: Map<string, Tree>;
  }
  const nest = (levels: number, wrap: (inner: unknown) => unknown): unknown =>
    levels === 0 ? { id: 'bad' } : wrap(nest(levels - 1, wrap));

  it.each<[unknown, string]>([
    [nest(2, (next) => ({ id: 1, next })), 'next.next.id:isInt'],
    [nest(3, (next) => ({ id: 1, next })), 'next.next.next:tooDeep'],
    [{ id: 1, next: nest(9, (item) => [item]) }, 'next:tooDeep'],
    [{ id: 1, next: [{}, {}, {}] }, 'next:tooLarge'],
    [{ id: 1, named: { a: {}, b: {}, c: {} } }, 'named:tooLarge'],
  ])('%j', async (input, fault) => {
    expect(await limited.faults(Tree, input)).toEqual([fault]);
  });

  it('also lists and objects that are each just within the default limits', async () => {
    const input = JSON.parse(
      `${`{"id":1,"next":${'['.repeat(60)}`.repeat(60)}1${`${']'.repeat(60)}}`.repeat(60)}`,
    );
    expect(await rules.faults(Tree, input)).toEqual(['next:tooDeep']);
  });
});

describe.each(versions)('with class-validator $version', ({ decorators, features }) => {
  it.each([{}, { coerce: true, report: 'all', unknown: 'keep' }] as const)(
    'no input makes validation throw under %j',
    async (options) => {
      const odd = ODD_VALUES.map((value) => `{"one":${value},"many":[${value}]}`);
      const cases = [
        ...decorators.map(({ type }) => ({ type, bodies: odd })),
        ...features.map(({ type, body }, at) => ({ type, bodies: mutationsOf(body, 60, at) })),
      ];
      const thrown = new Map<string, string>();
      for (const { type, bodies } of cases) {
        for (const body of bodies) {
          await rules.service
            .validate(type, JSON.parse(body), options)
            .catch((error: unknown) => thrown.set(`${type.name}: ${String(error)}`, body));
        }
      }
      expect([...thrown]).toEqual([]);
    },
  );

  it('the bodies that ValidationPipe accepts pass', async () => {
    const faults: string[] = [];
    for (const { type, body } of [...decorators, ...features]) {
      const result = await rules.service.validate(type, JSON.parse(JSON.stringify(body)));
      faults.push(...faultsOf(result).map((fault) => `${type.name} ${fault}`));
    }
    expect(faults).toEqual([]);
  });
});
