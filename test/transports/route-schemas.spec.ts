import {
  Body,
  Controller,
  createParamDecorator,
  Get,
  Param,
  Post,
  Query,
  StandardSchemaValidationPipe,
  UsePipes,
} from '@nestjs/common';
import { APP_PIPE } from '@nestjs/core';
import { Max, Satisfies, toStandardSchema, UseRules, type Violation, Violations } from 'nestjs-rules';
import { z } from 'zod';
import { platforms, useApp } from '../support/application.js';
import { Asked, bad, describeValue, good, providers, SignUp } from './fixtures.js';
import { faultsIn } from './shared-cases.js';

// Not idempotent, so that a second run shows.
const doubled = z.coerce.number().transform((n) => n * 2);
const doubledLater = z.coerce.number().transform(async (n) => n * 2);
const Three = createParamDecorator(() => 3);

@Controller()
class Routes {
  @Post('all/:id')
  all(
    @Param('id', { schema: doubled }) id: number,
    @Query({ schema: z.object({ page: doubled.default(1) }) }) query: object,
    @Body({ schema: z.object({ n: doubledLater }) }) body: object,
  ) {
    return { id, query, body };
  }

  @Get('ruled') ruled(@Query('n', { schema: doubledLater }) @UseRules(Max(10)) n: number) {
    return { n };
  }

  @Get('piped') piped(
    @Query('n', { schema: doubled, pipes: [{ transform: (n: number) => n + 1 }] })
    @UseRules(Max(10))
    n: number,
  ) {
    return { n };
  }

  @Get('form') form(
    @Query('n', { schema: doubledLater }) @UseRules(Max(10)) n: number,
    @Violations() violations: Violation[],
  ) {
    return { n, codes: violations.map(({ code }) => code) };
  }

  @Get('custom') custom(@Three({ schema: doubled }) n: number) {
    return { n };
  }

  @Get('method') @UsePipes(StandardSchemaValidationPipe) method(@Query('n', { schema: doubled }) n: number) {
    return { n };
  }

  @Post('class') fromClass(
    @Body({ schema: toStandardSchema(SignUp, { unknown: 'reject' }) })
    @UseRules(Satisfies(({ name }: SignUp) => name !== 'Eve'))
    input: SignUp,
  ) {
    return describeValue(input);
  }

  @Post('both') both(@Body({ schema: z.looseObject({ name: z.string().toUpperCase() }) }) input: SignUp) {
    return describeValue(input);
  }
}

const setup = { controllers: [Routes], providers };
const faultsOf = ({ body }: { body: { errors?: Violation[] } }) => faultsIn({ error: body });

describe.each(platforms)("a parameter's own schema on %s", (platform) => {
  const app = useApp(platform, setup);

  it('hands on its output', () =>
    app.http
      .post('/all/1?page=2')
      .send({ n: 3, more: 1 })
      .expect(201, { id: 2, query: { page: 4 }, body: { n: 6 } }));

  it('reports all parameters in one answer of our form', async () => {
    const { body } = await app.http.post('/all/x?page=y').send({ n: 'z' }).expect(400);
    expect(body.errors).toMatchObject([
      { in: 'param', path: 'id', code: 'schema' },
      { in: 'query', path: 'page' },
      { in: 'body', path: 'n' },
    ]);
  });

  it("comes before the parameter's pipes and rules", async () => {
    await app.http.get('/ruled?n=5').expect(200, { n: 10 });
    expect(faultsOf(await app.http.get('/ruled?n=6'))).toEqual(['n:max']);
    await app.http.get('/piped?n=4').expect(200, { n: 9 });
    expect(faultsOf(await app.http.get('/piped?n=5'))).toEqual(['n:max']);
    expect(faultsOf(await app.http.get('/piped?n=x'))).toEqual(['n:schema']);
  });

  it('reports to @Violations', async () => {
    await app.http.get('/form?n=6').expect(200, { n: 12, codes: ['max'] });
    await app.http.get('/form?n=x').expect(200, { n: 'x', codes: ['schema'] });
  });

  it("is left to Nest's pipe on the method", () => app.http.get('/method?n=1').expect(200, { n: 2 }));

  it("runs a class's schema once, with the application's validators", async () => {
    await app.http
      .post('/class')
      .send(good)
      .expect(201, /^SignUp/);
    expect(app.nest.get(Asked).values).toEqual([good.email]);
    expect(faultsOf(await app.http.post('/class').send({ ...bad, more: 1 }))?.sort()).toEqual([
      'email:emailFree',
      'more:unknown',
      'name:notBlank',
    ]);
    expect(faultsOf(await app.http.post('/class').send({ ...good, name: 'Eve' }))).toEqual([':satisfies']);
  });

  it('does not replace the rules of a declared class', async () => {
    await app.http
      .post('/both')
      .send(good)
      .expect(201, /^SignUp.*ANN/);
    expect(faultsOf(await app.http.post('/both').send(bad))).toHaveLength(2);
  });
});

describe("beside Nest's global pipe", () => {
  const app = useApp('express', {
    ...setup,
    providers: [...providers, { provide: APP_PIPE, useClass: StandardSchemaValidationPipe }],
  });

  it('a schema runs once, and rules still judge its output', async () => {
    await app.http
      .post('/all/1')
      .send({ n: 3 })
      .expect(201, { id: 2, query: { page: 1 }, body: { n: 6 } });
    await app.http.get('/piped?n=4').expect(200, { n: 9 });
    expect(faultsOf(await app.http.get('/ruled?n=6'))).toEqual(['n:max']);
  });

  it('that of a custom decorator, which that pipe skips, is enforced', () =>
    app.http.get('/custom').expect(200, { n: 6 }));
});

describe('with globalPipe: false', () => {
  const app = useApp('express', { ...setup, rules: { globalPipe: false } });

  it('a schema is enforced only beside @UseRules', async () => {
    await app.http.get('/custom').expect(200, { n: 3 });
    await app.http.get('/ruled?n=5').expect(200, { n: 10 });
  });
});
