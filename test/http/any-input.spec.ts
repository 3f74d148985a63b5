import { Body, Controller, Get, Post, Query } from '@nestjs/common';
import { describe, expect, it } from '@jest/globals';
import { Transform } from 'class-transformer';
import fc from 'fast-check';
import {
  ByteLength,
  Digits,
  Each,
  Email,
  Mod,
  NotBlank,
  Omittable,
  OneOf,
  Pattern,
  Range,
  RuleValidator,
  Size,
  Trim,
  Valid,
  ValidatedBy,
} from 'nestjs-rules';
import type { Response } from 'supertest';
import { platforms, useApp } from '../support/application.js';

/** Throws on anything but text, as a validator may that trusts the declared type. */
@RuleValidator({ name: 'lowerCase', message: '{value} is not in lower case' })
class InLowerCase {
  async validate(text: string) {
    return text === text.toLowerCase();
  }
}

class Part {
  @Omittable() @Trim() @NotBlank() @ValidatedBy(InLowerCase) name?: string;
}

class Everything {
  @Omittable() @Transform(({ value }) => value.trim()) @ByteLength({ max: 9 }) name?: string;
  @Omittable() @Email({ message: '{value} is no address' }) email?: string | null;
  @Omittable() @Mod('0.01') @Digits({ integer: 3, fraction: 2 }) price?: string | number;
  @Omittable() @Range('(0,9]') count?: number;
  @Omittable() @Range('[0,9]') big?: bigint;
  @Omittable() active?: boolean;
  @Omittable() when?: Date;
  @Omittable() @OneOf(['a', 1]) kind?: string | number;
  @Omittable() @Size({ max: 3 }) @Each(Pattern(/\w+/)) tags?: string[];
  @Omittable() @Valid(() => Part) parts?: Part[];
  @Omittable() @Valid(() => Part) set?: Set<Part>;
  @Omittable() @Valid(() => Part) map?: Map<string, Part>;
  @Omittable() @Valid(() => Part, { record: true }) record?: Record<string, Part>;
  @Omittable() @Valid({ by: 'kind', types: { a: Part } }) union?: Part;
  @Omittable() @Valid(() => Everything) next?: Everything;
}

@Controller()
class Sink {
  @Post() body(@Body() body: Everything) {
    return { bound: body instanceof Everything };
  }
  @Get() query(@Query() query: Everything) {
    return { bound: query instanceof Everything };
  }
}

// Random keys and text would hardly ever reach a rule, so most are drawn from these.
const key = fc.constantFrom(
  ...'name email price count big active when kind tags parts set map record union next'.split(' '),
  ...['constructor', 'toString', 'length', '__proto__'],
);
const text = fc.oneof(
  fc.constantFrom(
    '',
    'a',
    '5',
    '10',
    '-0',
    '1e999',
    '1e-99999999',
    '.',
    'on',
    '2024-02-30',
    '{',
    '[[]]',
    'null',
    '{value}',
  ),
  fc.string({ unit: 'binary', maxLength: 8 }),
);
const { json, object } = fc.letrec((tie) => ({
  json: fc.oneof(
    { maxDepth: 3 },
    text,
    fc.jsonValue({ maxDepth: 1 }),
    fc.constant('\ud800@a.bc'),
    fc.array(tie('json'), { maxLength: 3 }),
    tie('object'),
  ),
  object: fc.dictionary(key, tie('json'), { maxKeys: 4 }),
}));
const query = fc
  .array(
    fc.tuple(
      key,
      fc.oneof(
        text,
        object.map((value) => JSON.stringify(value)),
      ),
    ),
    { maxLength: 4 },
  )
  .map((pairs) => new URLSearchParams(pairs).toString());
const runs = { seed: 20240229, numRuns: 150 };

function expectPassOrRefusal({ status, body }: Response) {
  expect([200, 201, 400]).toContain(status);
  if (status !== 400) expect(body).toEqual({ bound: true });
  // The platform's own JSON parser refuses some bodies before any rule, and lists no errors.
  else if (!/JSON|prototype/.test(body.message)) {
    expect(body.errors[0]).toMatchObject({ path: expect.any(String), code: expect.any(String) });
  }
}

describe.each(platforms)('on %s, no 500 comes of', (platform) => {
  const app = useApp(platform, {
    // Echoing values gives the most ways to fail while the answer is written.
    rules: { exposeValues: true, report: 'all' },
    controllers: [Sink],
    providers: [InLowerCase],
  });
  const postJson = (body: string) => app.http.post('/').type('json').send(body);

  it('any JSON body', async () => {
    const bodies = fc.oneof({ arbitrary: object, weight: 5 }, json);
    await fc.assert(
      fc.asyncProperty(bodies, async (body) => expectPassOrRefusal(await postJson(JSON.stringify(body)))),
      runs,
    );
  });

  it('any query', async () => {
    await fc.assert(
      fc.asyncProperty(query, async (search) => expectPassOrRefusal(await app.http.get(`/?${search}`))),
      runs,
    );
  });

  it('a class nested 5,000 levels deep', async () => {
    const response = await postJson(`${'{"next":'.repeat(5000)}{}${'}'.repeat(5000)}`);
    expect(response.status).toBe(400);
    expect(response.body.errors).toMatchObject([{ code: 'tooDeep' }]);
  });

  it.each(['email', 'count', 'tags', 'parts'])('arrays nested 20,000 levels deep in %s', async (name) => {
    const response = await postJson(`{"${name}":${'['.repeat(20_000)}${']'.repeat(20_000)}}`);
    expect(response.status).toBe(400);
  });
});
