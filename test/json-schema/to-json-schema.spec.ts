import type { Type as Class } from '@nestjs/common';
import { Exclude, Expose, Transform, Type } from 'class-transformer';
import * as cv from 'class-validator';
import * as r from 'nestjs-rules';
import { toJsonSchema } from 'nestjs-rules';
import { z } from 'zod';
import { compile, compileOpenApi } from './ajv.js';

function schemaOf(
  type: unknown,
  decorators: unknown[],
  options?: r.JsonSchemaOptions,
): r.JsonSchema | undefined {
  class Subject {}
  Reflect.defineMetadata('design:type', type, Subject.prototype, 'value');
  for (const decorator of decorators as PropertyDecorator[]) decorator(Subject.prototype, 'value');
  return toJsonSchema(Subject, options).properties?.value;
}

type Row = [string, unknown, unknown[], r.JsonSchema];

class Line {
  @r.NotBlank() sku!: string;
}

describe('a property', () => {
  it.each<Row>([
    ['sizes', String, [r.Size('(1,40]'), r.Size({ max: 9 })], { type: 'string', minLength: 2, maxLength: 9 }],
    [
      'bounds',
      Number,
      [r.Integer(), r.Range('[18,130)')],
      { type: 'integer', minimum: 18, exclusiveMaximum: 130 },
    ],
    ['a pattern, anchored', String, [r.Pattern(/a|b/)], { type: 'string', pattern: '^(?:a|b)$' }],
    ['no pattern that needs a flag', String, [r.Pattern(/a/i)], { type: 'string' }],
    [
      'two patterns',
      String,
      [r.EndsWith('.'), r.StartsWith('a')],
      { type: 'string', pattern: '^a', allOf: [{ pattern: '\\.$' }] },
    ],
    [
      'choices, or null',
      Object,
      [r.Nullable(), r.OneOf(['a', 'b'])],
      { type: ['string', 'null'], enum: ['a', 'b', null] },
    ],
    ['only what trimming leaves true', String, [r.Trim(), r.Size('[2,4]')], { type: 'string', minLength: 2 }],
    ['nothing after a transform', String, [Transform(String), r.Email()], {}],
    [
      'items',
      Array,
      [r.Size({ max: 3 }), r.UniqueElements(), r.Each(r.Uuid())],
      { type: 'array', maxItems: 3, uniqueItems: true, items: { type: 'string', format: 'uuid' } },
    ],
    [
      'a record',
      Object,
      [r.Valid(() => Number, { record: true })],
      { type: 'object', additionalProperties: { type: 'number' } },
    ],
    [
      'alternatives',
      String,
      [r.AnyOf(r.Uuid(), r.Size({ max: 0 }))],
      {
        type: 'string',
        anyOf: [
          { type: 'string', format: 'uuid' },
          { type: 'string', maxLength: 0 },
        ],
      },
    ],
    [
      'a label',
      Boolean,
      [r.Label('Terms'), r.AssertTrue()],
      { title: 'Terms', type: 'boolean', enum: [true] },
    ],
    [
      "class-validator's bounds",
      Number,
      [cv.IsOptional(), cv.IsInt(), cv.Min(1)],
      { type: ['integer', 'null'], minimum: 1 },
    ],
    [
      "class-validator's each",
      Array,
      [cv.IsArray(), cv.IsIn(['a'], { each: true })],
      { type: 'array', items: { type: 'string', enum: ['a'] } },
    ],
    [
      'both kinds',
      String,
      [r.Size({ max: 4 }), cv.Matches(/^a/)],
      { type: 'string', maxLength: 4, pattern: '^a' },
    ],
  ])('has %s', (_, type, decorators, expected) => {
    expect(schemaOf(type, decorators)).toStrictEqual(expected);
  });

  it.each<Row>([
    ['an email', String, [r.Trim(), r.Email()], { type: 'string', maxLength: 254, format: 'email' }],
    ['a date', Date, [r.Past()], { type: 'string', format: 'date-time' }],
    ['a number', Object, [r.Nullable(), r.Mod(5)], { type: ['integer', 'null'], multipleOf: 5 }],
    ['a transformed value', String, [Transform(String), cv.MaxLength(3)], { type: 'string', maxLength: 3 }],
    ['a converted value', Number, [Type(() => Number), cv.IsInt()], { type: 'integer' }],
    ['a declared type', String, [cv.IsNotEmpty()], { type: 'string', minLength: 1 }],
    [
      'nested objects',
      Array,
      [cv.ValidateNested({ each: true }), Type(() => Line)],
      { type: 'array', items: { $ref: '#/$defs/Line' } },
    ],
    ['a zod schema', Object, [r.Schema(z.string().min(2))], { type: ['string', 'null'], minLength: 2 }],
  ])('has the canonical form of %s on request', (_, type, decorators, expected) => {
    expect(schemaOf(type, decorators, { canonical: true })).toStrictEqual(expected);
  });

  it.each<Row>([
    [
      'bounds',
      Number,
      [r.Nullable(), r.Range('(0,5]')],
      { type: 'number', nullable: true, minimum: 0, exclusiveMinimum: true, maximum: 5 },
    ],
    ['a list', Array, [r.NotEmpty()], { type: 'array', items: {}, minItems: 1 }],
    [
      'several types',
      BigInt,
      [r.NotNull()],
      { anyOf: [{ type: 'integer' }, { type: 'string' }], pattern: '^[+-]?\\d+$' },
    ],
    [
      'a labelled reference',
      Line,
      [r.Label('Line')],
      { title: 'Line', allOf: [{ $ref: '#/components/schemas/Line' }] },
    ],
  ])('has %s in the dialect of OpenAPI 3.0', (_, type, decorators, expected) => {
    expect(schemaOf(type, decorators, { target: 'openapi-3.0' })).toStrictEqual(expected);
  });

  it("leaves out of OpenAPI 3.0 what it lacks of a user's keywords, without refusing more", () => {
    const schema = () => ({ not: { contains: { const: 1 } }, prefixItems: [{}], items: { const: 2 } });
    const Odd = r.defineRule({ code: 'odd', test: () => true, schema });
    expect(schemaOf(Array, [Odd()], { target: 'openapi-3.0' })).toStrictEqual({ type: 'array', items: {} });
  });
});

describe('a class', () => {
  @r.Label('User')
  @r.AtLeastOne(['email', 'phone'])
  class User {
    @Expose({ name: 'e_mail' }) @r.Omittable() @r.Email() email?: string;
    @r.Omittable() @r.NotBlank() phone?: string;
    @r.NotBlank() name!: string;
    @r.NotBlank({ groups: ['create'] }) password?: string;
    @r.OneOf(['user', 'admin']) role = 'user';
    @r.Numeric() seed = Math.random();
    @r.Sensitive() @r.NotBlank() token = 'secret';
    @Exclude() admin?: boolean;
    @r.AssertTrue() get sound(): boolean {
      return true;
    }
  }

  it('has the keys of the input, and defaults that are constant and no secret', () => {
    const { properties = {}, ...rest } = toJsonSchema(User);
    expect(Object.entries(properties).map(([name, schema]) => [name, schema.default])).toEqual([
      ...[['e_mail'], ['phone'], ['name'], ['password']].map(([name]) => [name, undefined]),
      ['role', 'user'],
      ['seed', undefined],
      ['token', undefined],
    ]);
    expect(rest).toStrictEqual({
      $schema: 'https://json-schema.org/draft/2020-12/schema',
      type: 'object',
      title: 'User',
      required: ['name'],
      anyOf: [{ required: ['e_mail'] }, { required: ['phone'] }],
    });
  });

  it('follows groups, sequences and unknown', () => {
    expect(toJsonSchema(User, { groups: ['create'] }).required).toEqual(['name', 'password']);
    expect(toJsonSchema(User, { sequence: ['create'] }).required).toEqual(['name', 'password']);
    @r.GroupSequence('create')
    class InTurn extends User {}
    expect(toJsonSchema(InTurn).required).toEqual(['name', 'password']);
    expect(toJsonSchema(User, { unknown: 'reject' }).additionalProperties).toBe(false);
  });

  it.each([toJsonSchema(User, { partial: true }), toJsonSchema(r.PartialType(User))])(
    'requires nothing and has no defaults if it is partial',
    (schema) => {
      expect([schema.required, schema.anyOf, schema.properties?.role.default]).toEqual([
        undefined,
        undefined,
        undefined,
      ]);
    },
  );

  it('accepts anything if it has no rules', () => {
    expect(toJsonSchema(class {}, { target: 'openapi-3.0' })).toEqual({});
  });

  it('refuses an unknown target', () => {
    expect(() => toJsonSchema(User, { target: 'draft-07' as never })).toThrow('target must be one of');
  });
});

describe.each([
  ['draft-2020-12', compile],
  ['openapi-3.0', compileOpenApi],
] as const)('nested classes in %s', (target, compiler) => {
  const verdicts = (type: Class, inputs: object[], options?: r.JsonSchemaOptions) =>
    inputs.map((input) => compiler(toJsonSchema(type, { ...options, target }))(input));

  it('may be recursive, and are whole inside a partial one', () => {
    class Tree {
      @r.NotBlank() name!: string;
      @r.Nullable() @r.Omittable() @r.Valid(() => Tree) next?: unknown;
    }
    const inputs = [{ next: { name: 'a', next: null } }, { next: { name: 'a', next: {} } }];
    expect(verdicts(Tree, inputs, { partial: true })).toEqual([true, false]);
  });

  it('are kept apart when they share a name', () => {
    const Other = (() => {
      class Line {
        @r.Positive() width!: number;
      }
      return Line;
    })();
    class Drawing {
      @r.Valid(() => Line) first!: unknown;
      @r.Valid(() => Other) second!: unknown;
    }
    const [sku, width] = [{ sku: 'a' }, { width: 1 }];
    expect(
      verdicts(Drawing, [
        { first: sku, second: width },
        { first: sku, second: sku },
      ]),
    ).toEqual([true, false]);
  });

  it('form a tagged union, whose tag is a known key', () => {
    class Card {
      @r.Size({ min: 4 }) number!: string;
    }
    class Order {
      @r.Valid({ by: 'kind', types: { card: Card, line: Line } }) payment!: unknown;
    }
    const payments = [
      { kind: 'card', number: '1234' },
      { kind: 'card', number: '1' },
      { kind: 'cash', sku: 'a' },
    ];
    const inputs = payments.map((payment) => ({ payment }));
    expect(verdicts(Order, inputs, { unknown: 'reject' })).toEqual([true, false, false]);
  });

  it("are found through class-validator's ValidateNested", () => {
    class Order {
      @cv.IsArray() @cv.ValidateNested() @Type(() => Line) lines!: Line[];
    }
    expect(verdicts(Order, [{ lines: [{ sku: 'a' }] }, { lines: [{}] }, {}])).toEqual([true, false, false]);
  });
});
