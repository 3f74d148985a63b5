import {
  Body,
  Controller,
  DefaultValuePipe,
  Get,
  Headers,
  Param,
  ParseIntPipe,
  Patch,
  Post,
  Query,
} from '@nestjs/common';
import { ApiBody, ApiHideProperty, ApiOkResponse, ApiProperty, ApiQuery, ApiSchema } from '@nestjs/swagger';
import { Expose, Type } from 'class-transformer';
import * as cv from 'class-validator';
import * as r from 'nestjs-rules';
import { UseRules } from 'nestjs-rules';
import { compileOpenApi } from '../json-schema/ajv.js';
import { useApp } from '../support/application.js';
import { bodyOf, documentOf, type Json, plainDocumentOf, ref } from './document.js';

class Address {
  @r.Pattern(/\d{5}/) zip!: string;
}
class Card {
  @r.Size({ min: 4 }) number!: string;
}
class Cash {
  @r.Positive() amount!: number;
}
class Team {
  @r.Omittable() @r.Valid(() => Team) teams?: Team[];
}

class User {
  @Expose({ name: 'e_mail' }) @r.Email() email!: string;
  @r.Omittable() @r.Integer() @r.Range('[18,130)') age?: number;
  @r.OneOf(['user', 'admin']) role = 'user';
  @r.Size({ min: 8, groups: ['create'] }) password?: string;
  @r.Valid() home!: Address;
  @r.Nullable() @r.Valid(() => Address) office!: Address | null;
  @r.Size({ max: 3 }) @r.Valid(() => Team) teams!: Team[];
  @r.Omittable() @r.Each(r.Uuid()) ids?: string[];
  @r.Valid({ by: 'kind', types: { card: Card, cash: Cash } }) payment!: Card | Cash;
  @r.Omittable() extra?: unknown;
  @r.Past() born!: Date;
}

@ApiSchema({ name: 'Documented', description: 'By hand' })
class Explicit {
  @ApiProperty({ maxLength: 5, example: 'Ann' }) @r.Size('[2,40]') name!: string;
  @ApiProperty() @r.Omittable() @r.Integer() count?: number;
  @ApiProperty({ type: String, required: false }) @r.NotNull() code!: number;
  @ApiProperty({ type: [String] }) @r.Size({ max: 2 }) tags!: string[];
  @ApiProperty({ description: 'No rules' }) note!: string;
  @ApiHideProperty() @r.NotBlank() internal!: string;
}
class Update extends r.PartialType(r.OmitType(Explicit, ['code', 'tags'])) {}

class Legacy {
  @cv.IsString() @cv.MaxLength(9) name!: string;
  @cv.IsOptional() @Type(() => Number) @cv.IsInt() @cv.Min(1) size?: number;
  @cv.ValidateNested({ each: true }) @Type(() => Address) addresses!: Address[];
}

/** As Swagger's compiler plugin leaves a class. */
class Compiled {
  @r.Size({ max: 2 }) tags!: string[];
  @r.Omittable() @r.Integer() count?: number;
  static _OPENAPI_METADATA_FACTORY() {
    return {
      tags: { required: true, type: () => [String] },
      count: { required: true, type: () => Number, description: 'From a comment' },
    };
  }
}
class CompiledPart extends r.PartialType(r.PickType(Compiled, ['tags'])) {}

const Namesake = (() => {
  class Address {
    @r.Ip() host!: string;
  }
  return Address;
})();

class Search {
  @r.Integer() @r.Min(1) page = 1;
  @Expose({ name: 'q' }) @ApiProperty({ description: 'Words' }) @r.Size({ max: 20 }) text!: string;
  @r.Omittable() @r.Nullable() @r.Each(r.Integer()) ids?: number[];
}
class Tracing {
  @Expose({ name: 'x-trace' }) @r.Uuid() trace!: string;
}

@Controller()
class Routes {
  @Post('users') create(@Body() _user: User) {}
  @Patch('users/:id') update(
    @Param('id') @UseRules(r.Integer(), r.Positive()) _id: number,
    @Body() @UseRules({ groups: ['create'], partial: true }) _user: User,
  ) {}
  @Post('bulk') bulk(@Body() @UseRules(r.Valid(() => User), r.Size({ max: 500 })) _users: User[]) {}
  @Post('closed') closed(@Body() @UseRules({ unknown: 'reject' }) _address: Address) {}
  @Post('hosts') hosts(@Body() @UseRules(r.Valid(() => Namesake)) _hosts: object[]) {}
  @Post('fields') fields(
    @Body('name') @UseRules(r.Size({ max: 4 })) _name: string,
    @Body('count') _count: number,
  ) {}
  @Post('explicit') @ApiOkResponse({ type: Explicit }) explicit(@Body() _body: Explicit) {}
  @Patch('explicit') patch(@Body() _body: Update) {}
  @Post('legacy') legacy(@Body() _body: Legacy) {}
  @Post('compiled') compiled(@Body() _body: Compiled) {}
  @Patch('compiled') compiledPart(@Body() _body: CompiledPart) {}
  @Post('standard') standard(@Body({ schema: r.toStandardSchema(Card) }) _body: unknown) {}
  @Post('own') @ApiBody({ schema: { type: 'string' } }) own(@Body() _body: Cash) {}
  @Get('search') search(@Query() _query: Search, @Headers() _headers: Tracing) {}
  @Get('loose') loose(@Query() @UseRules({ partial: true }) _query: Search) {}
  @Get('single')
  @ApiQuery({ name: 'sort', description: 'Order' })
  @ApiQuery({ name: 'from', type: String })
  single(
    @Query('sort') @UseRules(r.OneOf(['asc', 'desc'])) _sort: string,
    @Query('from') @UseRules(r.Positive()) _from: number,
    @Query('limit', new DefaultValuePipe(10), ParseIntPipe) @UseRules(r.Max(50)) _limit: number,
  ) {}
}

const app = useApp('express', { controllers: [Routes] });
let schemas: Json;
let paths: Json;
beforeAll(() => {
  const document = documentOf(app);
  [schemas, paths] = [document.components.schemas, document.paths];
});

const integer = { type: 'integer' };

it('describes a body without any @ApiProperty', () => {
  expect(bodyOf(paths['/users'].post)).toEqual(ref('User'));
  expect(schemas.User).toEqual({
    type: 'object',
    properties: {
      e_mail: { type: 'string', format: 'email', maxLength: 254 },
      age: { ...integer, minimum: 18, maximum: 130, exclusiveMaximum: true },
      role: { type: 'string', enum: ['user', 'admin'], default: 'user' },
      password: { type: 'string' },
      home: ref('Address'),
      office: { type: 'object', nullable: true, allOf: [ref('Address')] },
      teams: { type: 'array', maxItems: 3, items: ref('Team') },
      ids: { type: 'array', items: { type: 'string', format: 'uuid' } },
      payment: {
        type: 'object',
        properties: { kind: { type: 'string', enum: ['card', 'cash'] } },
        allOf: [{ required: ['kind'] }],
        anyOf: [ref('Card'), ref('Cash')],
        discriminator: { propertyName: 'kind', mapping: { card: ref('Card').$ref, cash: ref('Cash').$ref } },
      },
      extra: { allOf: [{}] },
      born: { type: 'string', format: 'date-time' },
    },
    required: ['e_mail', 'home', 'office', 'teams', 'payment', 'born'],
  });
  expect(schemas.Address.properties.zip).toEqual({ type: 'string', pattern: '^(?:\\d{5})$' });
  expect(schemas.Team.properties.teams.items).toEqual(ref('Team'));
});

it("gives a route's groups, partial and unknown a schema of their own, and shares what they leave alone", () => {
  expect(bodyOf(paths['/users/{id}'].patch)).toEqual(ref('User_create_partial'));
  const { required, properties } = schemas.User_create_partial;
  expect([required, properties.role.default, properties.password.minLength]).toEqual([
    undefined,
    undefined,
    8,
  ]);
  expect(properties.home).toEqual(ref('Address'));
  expect(bodyOf(paths['/closed'].post)).toEqual(ref('Address_closed'));
  expect(schemas.Address_closed.additionalProperties).toBe(false);
});

it('describes a top-level array, single fields of a body, and a class given as a Standard Schema', () => {
  expect(bodyOf(paths['/bulk'].post)).toEqual({ type: 'array', items: ref('User'), maxItems: 500 });
  expect(bodyOf(paths['/fields'].post)).toEqual({
    type: 'object',
    properties: { name: { type: 'string', maxLength: 4 }, count: { type: 'number' } },
    required: ['name'],
  });
  expect(bodyOf(paths['/standard'].post)).toEqual(ref('Card'));
});

it('keeps classes of one name apart', () => {
  expect(bodyOf(paths['/hosts'].post).items).toEqual(ref('Address2'));
  expect(schemas.Address2.required).toEqual(['host']);
});

it('lets each option of an explicit decorator win', () => {
  expect(schemas.Documented).toEqual({
    type: 'object',
    description: 'By hand',
    properties: {
      name: { type: 'string', minLength: 2, maxLength: 5, example: 'Ann' },
      count: integer,
      code: { type: 'string' },
      tags: { type: 'array', items: { type: 'string' }, maxItems: 2 },
      note: { type: 'string', description: 'No rules' },
    },
    required: ['name', 'tags', 'note'],
  });
  expect(bodyOf(paths['/own'].post)).toEqual({ type: 'string' });
});

it("finds Swagger's metadata on our mapped types", () => {
  const { name, count, note } = schemas.Documented.properties;
  expect(schemas.Update).toEqual({ type: 'object', properties: { name, count, note } });
  expect(schemas.CompiledPart).toEqual({
    type: 'object',
    properties: { tags: schemas.Compiled.properties.tags },
  });
});

it("reads class-validator's decorators", () => {
  expect(schemas.Legacy).toEqual({
    type: 'object',
    properties: {
      name: { type: 'string', maxLength: 9 },
      size: { ...integer, nullable: true, minimum: 1 },
      addresses: { type: 'array', items: ref('Address') },
    },
    required: ['name'],
  });
});

it('keeps what only the compiler plugin knows', () => {
  expect(schemas.Compiled).toEqual({
    type: 'object',
    properties: {
      tags: { type: 'array', items: { type: 'string' }, maxItems: 2 },
      count: { ...integer, description: 'From a comment' },
    },
    required: ['tags'],
  });
});

it('expands the classes of a query and of headers', () => {
  const byName = (operation: Json) =>
    Object.fromEntries(operation.parameters.map(({ name, ...rest }: Json) => [name, rest]));
  expect(paths['/search'].get.parameters).toHaveLength(4);
  expect(byName(paths['/search'].get)).toEqual({
    page: { in: 'query', required: false, schema: { ...integer, minimum: 1, default: 1 } },
    q: { in: 'query', required: true, description: 'Words', schema: { type: 'string', maxLength: 20 } },
    ids: { in: 'query', required: false, schema: { type: 'array', items: integer } },
    'x-trace': { in: 'header', required: true, schema: { type: 'string', format: 'uuid' } },
  });
  const { page, q } = byName(paths['/loose'].get);
  expect([page.schema.default, q.required]).toEqual([undefined, false]);
  expect(schemas.Search).toBeUndefined();
});

it('describes single parameters, and shows no hidden one', () => {
  expect(paths['/users/{id}'].patch.parameters).toEqual([
    { name: 'id', in: 'path', required: true, schema: { ...integer, minimum: 0, exclusiveMinimum: true } },
  ]);
  expect(paths['/single'].get.parameters).toEqual([
    {
      name: 'sort',
      in: 'query',
      required: true,
      description: 'Order',
      schema: { type: 'string', enum: ['asc', 'desc'] },
    },
    { name: 'from', in: 'query', required: true, schema: { type: 'string' } },
    { name: 'limit', in: 'query', required: false, schema: { type: 'number', maximum: 50 } },
  ]);
});

it('leaves no reference dangling, and gives schemas that a validator can use', () => {
  const names = JSON.stringify([paths, schemas]).match(/(?<=#\/components\/schemas\/)[^"]+/g) ?? [];
  expect(names.filter((name) => !(name in schemas))).toEqual([]);
  const accepts = compileOpenApi({ ...ref('Legacy'), components: { schemas } });
  expect(
    [
      { name: 'a', addresses: [{ zip: '12345' }] },
      { name: 'a', addresses: [{}] },
    ].map((each) => accepts(each)),
  ).toEqual([true, false]);
});

it('gives the same document when it is called again, also after other options', () => {
  const first = plainDocumentOf(app);
  expect(
    documentOf(app, { canonical: false }).components.schemas.User.properties.e_mail.format,
  ).toBeUndefined();
  expect(documentOf(app)).toEqual(first);
});
