import { Body, Controller, Post, StandardSchemaValidationPipe } from '@nestjs/common';
import { APP_PIPE } from '@nestjs/core';
import {
  createValidator,
  Each,
  Email,
  Max,
  NotBlank,
  Schema,
  toStandardSchema,
  ValidatedBy,
} from 'nestjs-rules';
import { z } from 'zod';
import { useApp } from '../support/application.js';
import { faultsOf, valueOf } from '../support/results.js';

class Contact {
  @Email() email!: string;
}

class SignUp {
  @Email() @ValidatedBy('emailFree') email!: string;
}

class Search {
  @Schema(z.string().transform((text) => text.split(','))) @Each(NotBlank()) tags!: string[];
  @Schema(z.coerce.number().default(20)) @Max(100) limit!: number;
  @Schema(z.object({ lat: z.number(), lon: z.number() }).optional()) near?: { lat: number; lon: number };
}

@Controller('contacts')
class ContactsController {
  @Post()
  create(@Body({ schema: toStandardSchema(Contact, { unknown: 'reject' }) }) contact: Contact) {
    return contact;
  }
}

const schema = toStandardSchema(SignUp, { validator: createValidator({ skipInjected: true }) });

const app = useApp('express', {
  rules: false,
  controllers: [ContactsController],
  providers: [{ provide: APP_PIPE, useValue: new StandardSchemaValidationPipe() }],
});

it('binds the output of schemas', () => {
  const search = (input: object) => createValidator().validateSync(Search, input);
  expect(valueOf(search({ tags: 'a,b' }))).toEqual({ tags: ['a', 'b'], limit: 20 });
  expect(faultsOf(search({ tags: 'a', limit: '101', near: { lon: 0 } }))).toEqual([
    'limit:max',
    'near.lat:schema',
  ]);
});

it("serves Nest's pipe", async () => {
  await app.http.post('/contacts').send({ email: 'a@example.com' }).expect(201);
  await app.http.post('/contacts').send({ email: 'a@example.com', more: 1 }).expect(400);
});

it('leaves injected rules to the server', () => {
  expect(schema['~standard'].validate({ email: 'a@example.com' })).toEqual({
    value: { email: 'a@example.com' },
  });
});
