import { describe, expect, it } from '@jest/globals';
import { Body, Controller, Post, StandardSchemaValidationPipe } from '@nestjs/common';
import { Test } from '@nestjs/testing';
import {
  createValidator,
  Each,
  Email,
  NotBlank,
  RulesConfigError,
  RuleValidator,
  Schema,
  Sensitive,
  toStandardSchema,
  UseRules,
  Valid,
  ValidatedBy,
} from 'nestjs-rules';
import supertest from 'supertest';
import { z } from 'zod';
import { useApp } from '../support/application.js';
import { answerOf, refusalOf } from '../support/results.js';
import { useRules } from '../support/service.js';

@RuleValidator({ name: 'free', message: '{label} is taken' })
class Free {
  async validate(email: string) {
    return email !== 'taken@example.com';
  }
}
class Line {
  @NotBlank() sku!: string;
}
class Order {
  @Valid(() => Line) lines!: Line[];
}
class SignUp {
  @Email() @ValidatedBy(Free) email!: string;
}

it('gives an instance at once, typed with the class', () => {
  const result = toStandardSchema(Order)['~standard'].validate({ lines: [{ sku: 'a', more: 1 }] });
  const order: Order | undefined = result instanceof Promise || result.issues ? undefined : result.value;
  expect(order).toBeInstanceOf(Order);
  expect(order).toEqual({ lines: [{ sku: 'a' }] });
});

it('gives issues with paths of keys, and without the values', () => {
  const schema = toStandardSchema(Order, { unknown: 'reject' });
  expect(schema['~standard'].validate({ lines: [{ sku: ' ' }], 'a.b': 1 })).toEqual({
    issues: [
      { path: ['lines', 0, 'sku'], code: 'notBlank', message: 'sku must not be blank', params: {} },
      { path: ['a.b'], code: 'unknown', message: expect.any(String), params: {} },
    ],
  });
  expect(schema['~standard'].validate(1)).toMatchObject({ issues: [{ path: [], code: 'type' }] });
});

it('hides the keys of a sensitive collection', () => {
  class Vault {
    @Sensitive() @Each(NotBlank()) keys!: Map<string, string>;
  }
  expect(toStandardSchema(Vault)['~standard'].validate({ keys: { secret: '' } })).toMatchObject({
    issues: [{ path: ['keys', '***'] }],
  });
});

describe('injected validators', () => {
  const rules = useRules({}, [Free]);
  const taken = { email: 'taken@example.com' };

  it.each([
    ["the application's", () => rules.service],
    ['stand-ins', createValidator({ validators: [new Free()] })],
  ])('may be %s, and make it wait only when they are asked', async (_, validator) => {
    const { validate } = toStandardSchema(SignUp, { validator })['~standard'];
    expect(validate({ email: 'nope' })).toMatchObject({ issues: [{ code: 'email' }] });
    await expect(validate(taken)).resolves.toMatchObject({ issues: [{ message: 'email is taken' }] });
  });

  it('are never skipped in silence', () => {
    expect(() => toStandardSchema(SignUp)['~standard'].validate(taken)).toThrow(
      /toStandardSchema takes it as "validator"/,
    );
    const early = toStandardSchema(SignUp, { validator: () => undefined as never });
    expect(() => early['~standard'].validate(taken)).toThrow(RulesConfigError);
  });
});

it("works in Nest's own pipe, without RulesModule", async () => {
  @Controller()
  class Orders {
    @Post() create(@Body({ schema: toStandardSchema(Order) }) order: Order) {
      return { isOrder: order instanceof Order };
    }
  }
  const module = await Test.createTestingModule({ controllers: [Orders] }).compile();
  const app = module.createNestApplication().useGlobalPipes(new StandardSchemaValidationPipe());
  await app.listen(0, '127.0.0.1');
  try {
    const http = supertest(await app.getUrl());
    expect(answerOf(await http.post('/').send({ lines: [] }))).toEqual({ isOrder: true });
    expect((await http.post('/').send({ lines: [{}] })).body).toMatchObject({
      statusCode: 400,
      message: ['lines.0.sku: sku is required'],
    });
  } finally {
    await app.close();
  }
});

describe('Schema on a parameter', () => {
  @Controller()
  class Names {
    @Post() create(
      @Body()
      @UseRules(Schema(z.object({ name: z.string().transform(async (name) => name.trim()) })))
      body: object,
    ) {
      return body;
    }
  }
  const app = useApp('express', { controllers: [Names] });

  it('hands the handler its output, also when that comes late', async () => {
    expect(answerOf(await app.http.post('/').send({ name: ' a ', more: 1 }))).toEqual({ name: 'a' });
    expect(refusalOf(await app.http.post('/').send({}))).toEqual(['body name:schema']);
  });
});
