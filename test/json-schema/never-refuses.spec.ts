import type { Type as Class } from '@nestjs/common';
import { Expose, Transform, Type } from 'class-transformer';
import * as cv from 'class-validator';
import fc from 'fast-check';
import * as r from 'nestjs-rules';
import { z } from 'zod';
import { seeded } from '../support/seeded.js';
import { compile, compileOpenApi } from './ajv.js';

class Item {
  @r.NotBlank() sku!: string;
  @r.Min(1) count = 1;
  @r.Size({ max: 1, groups: ['strict'] }) note?: string;
}
class Fresh {
  @r.Numeric() id = Math.random();
}
class Tree {
  @r.Omittable() @r.Valid(() => Tree) children?: Tree[];
}
class Unruled {}

/** They share a built-in rule's code, and nothing else. */
const OwnEmail = r.defineRule({ code: 'email', test: () => true });
const ownIsInt = cv.ValidateBy({ name: 'isInt', validator: { validate: () => true } });

const union = { by: 'kind', types: { item: Item, 1: Tree, true: Unruled } };
const patterns = [
  /a+/,
  /^a|b$/,
  /.{2}/,
  /[^x]{2}/,
  /\S\S/,
  /a/i,
  /^a$/m,
  /a.b/s,
  /\p{L}+/u,
  new RegExp('\\p{L}'),
  /[\w-.]+/,
];

const decorators = {
  ours: [
    ...[r.Omittable(), r.Nullable(), r.Trim(), r.NotNull(), r.Null(), r.Empty(), r.NotEmpty(), r.NotBlank()],
    ...[r.Size('[1,2]'), r.Size({ max: 1, groups: ['strict'] }), r.Size('(1,)'), r.ByteLength('[4,8]')],
    ...[
      r.Integer(),
      r.Numeric(),
      r.Positive(),
      r.NegativeOrZero(),
      r.Range('(0.1,5]'),
      r.Mod(5),
      r.Mod('0.01'),
    ],
    ...[
      r.Mod(2, 1),
      r.Max('0.30000000000000001', { inclusive: false }),
      r.Digits({ integer: 1, fraction: 0 }),
    ],
    ...[r.AssertTrue(), r.Email(), r.Url(), r.Uuid(), r.Ip({ version: 4 }), r.Ip({ version: 6 }), OwnEmail()],
    ...[r.Contains('.'), r.StartsWith('\ud83d'), r.EndsWith('b'), r.UpperCase(), r.LowerCase()],
    ...[...patterns, new RegExp('a\\-b\\@?')].map((pattern) => r.Pattern(pattern)),
    ...[r.OneOf(['a', 5, null]), r.OneOf([5n]), r.DateFormat('yyyy-MM-dd'), r.Past(), r.UniqueElements()],
    ...[
      r.Each(r.Trim(), r.Size({ max: 1 })),
      r.Each(r.Nullable(), r.Integer()),
      r.Each(r.Schema(z.coerce.string())),
    ],
    ...[r.AnyOf(r.Email(), r.Integer()), r.AnyOf(r.Empty(), r.Size({ min: 9, groups: ['strict'] }))],
    ...[
      r.AllOf(r.Trim(), r.Size({ max: 1 }), { code: 'short' }),
      r.Not(r.Email()),
      r.When(r.Email(), r.Trim()),
    ],
    ...[r.Rules({ conclusions: { short: r.Size({ max: 2 }) } }), r.Schema(z.coerce.number().default(5))],
    ...[
      r.Valid(() => Item),
      r.Valid(() => [Item]),
      r.Valid(() => Fresh),
      r.Valid(() => Tree),
      r.Valid(union),
    ],
    ...[r.Valid(() => Item, { record: true }), r.Valid(() => Date), r.Valid(() => Unruled)],
    ...[
      r.Valid(() => Item, { groups: ['strict'] }),
      r.Valid(() => Item, { convertGroups: { strict: 'other' } }),
    ],
    r.When(
      r.NotEmpty(),
      r.Valid(() => Item),
    ),
  ],
  transformer: [
    ...[Transform(({ value }) => String(value).slice(0, 1)), Expose(), Expose({ name: 'other' })],
    ...[Expose({ groups: ['strict'] }), Type(() => Number), Type(() => Date), Type(() => Item)],
  ],
  validator: [
    ...[
      cv.IsOptional(),
      cv.ValidateIf((_, value) => value === 'a'),
      cv.IsDefined(),
      cv.IsNotEmpty(),
      ownIsInt,
    ],
    ...[cv.IsString(), cv.IsInt(), cv.IsNumber(), cv.IsBoolean(), cv.IsArray(), cv.IsObject(), cv.IsDate()],
    ...[
      cv.Min(1),
      cv.Max(5),
      cv.IsPositive(),
      cv.MaxLength(1),
      cv.Length(1, 2),
      cv.MinLength(2, { groups: ['strict'] }),
    ],
    ...[
      cv.IsEnum({ 5: 'a', a: 5 }),
      cv.IsIn(['a', null]),
      cv.Equals(5),
      cv.IsEmail(),
      cv.IsUrl(),
      cv.IsUUID(),
    ],
    ...[cv.IsDateString(), cv.Matches(/^.{2}$/), cv.Matches('A', 'i'), cv.IsString({ each: true })],
    ...[cv.ArrayMaxSize(1), cv.ArrayNotEmpty(), cv.ArrayUnique(), cv.ValidateNested()],
  ],
};
const all = Object.values(decorators).flat() as PropertyDecorator[];
const types = [Object, String, Number, Boolean, BigInt, Date, Array, Set, Map, Item];

const scalars = [
  ...[undefined, null, true, false, 0, 1, 5, -3, 0.07, 0.1, 0.3, 19.99, 1e21, 5e22],
  ...[
    '',
    ' ',
    'a',
    'A',
    ' a ',
    'ab',
    'a-b',
    'a\nb',
    'a.b',
    'p{L}',
    '😀',
    '😀😀',
    '❤️',
    'é',
    '5',
    '+5.0',
    ' 5 ',
    '1e1',
  ],
  ...['a@b.co', 'ü@bü.de', '"a b"@c.de', 'https://bü.de/ä', 'b.co', '10.0.0.1', 'fe80::1%eth0'],
  ...[
    '2020-02-29',
    '2020-02-29 10:00',
    '2020-02-29T10:00:00Z',
    '2020-W01',
    '3B241101-E2BB-4255-8CAF-4136C566A962',
  ],
];
const item = { sku: 'a' };
const values: unknown[] = [
  ...scalars,
  ...[
    [],
    ['a'],
    [' a '],
    ['a', 'a', 'a'],
    [1, null],
    ['5', 5],
    ['2020-02-29'],
    [{}, {}],
    [item],
    [[item]],
    [item, item],
  ],
  ...[{}, item, { ...item, note: 'long', stray: 1 }, { a: item }, { children: [{ children: [] }] }],
  ...[{ kind: 'item', ...item }, { kind: 1 }, { kind: '1' }, { kind: true, stray: 1 }],
];

const validator = r.createValidator();

function classWith(type: unknown, chosen: readonly PropertyDecorator[], initial: unknown): Class {
  class Subject {
    constructor() {
      if (initial !== undefined) Object.assign(this, { value: initial });
    }
  }
  Reflect.defineMetadata('design:type', type, Subject.prototype, 'value');
  for (const decorator of chosen) decorator(Subject.prototype, 'value');
  return Subject;
}

/** How many inputs the rules accepted, and how many others the schema refused. It throws if they disagree. */
function compare(type: Class, options: r.JsonSchemaOptions): [number, number] {
  try {
    validator.validateSync(type, {}, options);
  } catch (error) {
    // Rules that do not fit the type.
    if (error instanceof r.RulesConfigError) return [0, 0];
    throw error;
  }
  const schema = r.toJsonSchema(type, options);
  const accepts = (options.target === 'openapi-3.0' ? compileOpenApi : compile)(schema);
  const inputs = values.flatMap(
    (value) => JSON.parse(JSON.stringify([{ value }, { other: value }])) as object[],
  );
  const valid = inputs.filter((input) => validator.validateSync(type, input, options).ok);
  const refused = valid.filter((input) => !accepts(input));
  expect(refused.length === 0 ? [] : [refused, schema]).toEqual([]);
  return [valid.length, inputs.filter((input) => !accepts(input)).length];
}

it('never refuses what one decorator accepts, on a value of any type', () => {
  const counts = all.map((decorator) => compare(classWith(Object, [decorator], undefined), {}));
  expect(counts.filter(([accepted, refused]) => accepted > 0 && refused > 0).length).toBeGreaterThan(70);
});

it('never refuses what any mix of decorators, types, defaults and options accepts', () => {
  const options = fc.record({
    target: fc.constantFrom('draft-2020-12' as const, 'openapi-3.0' as const),
    groups: fc.constantFrom([], ['strict']),
    partial: fc.boolean(),
    unknown: fc.constantFrom('strip' as const, 'reject' as const),
  });
  let telling = 0;
  const property = fc.property(
    fc.constantFrom<unknown>(Object, Object, ...types),
    fc.array(fc.noBias(fc.nat(all.length - 1)), { minLength: 1, maxLength: 3 }),
    fc.constantFrom(undefined, undefined, undefined, 'a', 5),
    options,
    (type, indexes, initial, given) => {
      const chosen = indexes.map((index) => all[index]);
      const [accepted, refused] = compare(classWith(type, chosen, initial), given);
      if (accepted > 0 && refused > 0) telling++;
    },
  );
  fc.assert(property, { ...seeded, numRuns: 2500 });
  expect(telling).toBeGreaterThan(200);
}, 120_000);
