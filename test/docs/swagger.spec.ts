import { Body, Controller, Post } from '@nestjs/common';
import { DocumentBuilder, SwaggerModule } from '@nestjs/swagger';
import { defineRule, Integer, Omittable, Range, Size, toJsonSchema } from 'nestjs-rules';
import { applyRules } from 'nestjs-rules/swagger';
import { useApp } from '../support/application.js';

class CreateUser {
  @Size('[2,40]') name!: string;
  @Omittable() @Integer() @Range('[18,130)') age?: number;
}

@Controller('users')
class UsersController {
  @Post() create(@Body() _user: CreateUser) {}
}

const running = useApp('express', { controllers: [UsersController] });

it('fills the document', () => {
  const app = running.nest;
  applyRules(app);
  const document = SwaggerModule.createDocument(app, new DocumentBuilder().setTitle('Shop').build());
  expect(document.components?.schemas?.CreateUser).toMatchObject({ required: ['name'] });
});

it('describes a class', () => {
  expect(toJsonSchema(CreateUser)).toEqual({
    $schema: 'https://json-schema.org/draft/2020-12/schema',
    type: 'object',
    properties: {
      name: { type: 'string', minLength: 2, maxLength: 40 },
      age: { type: 'integer', minimum: 18, exclusiveMaximum: 130 },
    },
    required: ['name'],
  });
});

it("takes the keywords of a user's rule", () => {
  const Hex = defineRule({
    code: 'hex',
    test: {
      string: (text, { bytes }: { bytes: number }) => text.length === bytes * 2 && /^[\da-f]*$/.test(text),
    },
    schema: ({ bytes }) => ({ pattern: `^[0-9a-f]{${bytes * 2}}$` }),
  });
  class Colour {
    @Hex({ bytes: 3 }) value!: unknown;
  }
  expect(toJsonSchema(Colour).properties).toEqual({ value: { type: 'string', pattern: '^[0-9a-f]{6}$' } });
});
