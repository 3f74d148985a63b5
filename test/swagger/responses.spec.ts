import { Body, Controller, Get, HttpCode, Param, Post, Query } from '@nestjs/common';
import { ApiResponse, ApiSecurity } from '@nestjs/swagger';
import {
  hashSecret,
  InterfaceSwitch,
  NotBlank,
  Positive,
  RequireClient,
  UseRules,
  type Violation,
  Violations,
} from 'nestjs-rules';
import { applyRules } from 'nestjs-rules/swagger';
import { compileOpenApi } from '../json-schema/ajv.js';
import { type ModuleOptions, type RunningApp, type Setup, startApp } from '../support/application.js';
import { documentOf, type Json, plainDocumentOf } from './document.js';

class Note {
  @NotBlank() text!: string;
}

@Controller()
class Routes {
  @Post('notes') create(@Body() _note: Note) {}
  @Get('ping') ping() {}
  @Post('form') @HttpCode(204) form(@Body() _note: Note, @Violations() _violations: Violation[]) {}
  @Get('ruled') @HttpCode(202) ruled(@Query('id') @UseRules(Positive()) _id: number) {}
  @Post('own') @ApiResponse({ status: 400, description: 'Mine' }) own(@Body() _note: Note) {}
  @Get('billing') @RequireClient('billing') billing() {}
  @Get('anyone') @ApiSecurity('key') @RequireClient() anyone() {}
  @Get('closed') @InterfaceSwitch('closed') closed() {}
  @Get('stubbed') @InterfaceSwitch('closed', { fallback: [] }) stubbed() {}
}

@Controller('team')
@ApiResponse({ status: 400, description: 'For the class' })
@InterfaceSwitch('team')
class Team {
  @Post() create(@Body() _note: Note) {}
}

const secret = 'a-secret-that-is-long-enough-for-a-test';
const secretHash = await hashSecret(secret);
let app: RunningApp;
afterEach(() => app.nest.close());

async function start(
  rules?: ModuleOptions,
  controllers: Setup['controllers'] = [Routes, Team],
): Promise<Json> {
  app = await startApp('fastify', { rules, controllers });
  return documentOf(app);
}

/** Whether the document has this very answer. */
function describes(
  document: Json,
  operation: Json,
  answer: { status: number; type: string; body: unknown },
): boolean {
  const { schema } = operation.responses[answer.status].content[answer.type];
  return compileOpenApi({ ...schema, components: document.components })(answer.body);
}

const statusesOf = ({ paths }: Json) =>
  Object.fromEntries(
    Object.entries<Json>(paths).map(([path, { get, post }]) => [
      path,
      Object.keys((get ?? post).responses).join(),
    ]),
  );

it('lists the answers that each route can give, beside its success', async () => {
  const document = await start();
  expect(statusesOf(document)).toEqual({
    '/notes': '201,400',
    '/ping': '200',
    '/form': '204',
    '/ruled': '202,400',
    '/own': '400',
    '/billing': '200,401,403,503',
    '/anyone': '200,401,503',
    '/closed': '200,503',
    '/stubbed': '200',
    '/team': '201,400,503',
  });
  expect(document.paths['/own'].post.responses[400]).toEqual({ description: 'Mine' });
  expect(document.paths['/team'].post.responses[400]).toEqual({ description: 'For the class' });
});

it.each<[string, ModuleOptions]>([
  ["Nest's envelope", { exposeValues: true }],
  ['problem details', { errorFormat: 'problem', errorHttpStatusCode: 422 }],
  ["ValidationPipe's form", { validationPipe: { errorHttpStatusCode: 409 } }],
  ["ValidationPipe's form without messages", { validationPipe: { disableErrorMessages: true } }],
])('describes the real refusal in %s', async (_, rules) => {
  const document = await start(rules);
  const answer = await app.http.post('/notes').send({ text: '' });
  expect(statusesOf(document)['/notes']).toBe(`201,${answer.status}`);
  expect(describes(document, document.paths['/notes'].post, answer)).toBe(true);
});

it("says nothing of the body that an application's own factory makes", async () => {
  const { paths } = await start({ exceptionFactory: () => new Error() });
  expect(paths['/notes'].post.responses[400]).toEqual({ description: 'The input is not valid' });
});

it('describes the real answers of clients and switches, and the headers unless there is a scheme', async () => {
  const document = await start({
    clients: { crm: { secretHash } },
    clientHeaders: { key: 'x-client' },
    switches: { closed: ['closed'] },
  });
  const { '/billing': billing, '/closed': closed, '/anyone': anyone } = document.paths;
  const answers = [
    [billing, await app.http.get('/billing')],
    [billing, await app.http.get('/billing').set({ 'x-client': 'crm', 'x-app-secret': secret })],
    [closed, await app.http.get('/closed')],
  ];
  expect(answers.map(([path, answer]) => describes(document, path.get, answer) && answer.status)).toEqual([
    401, 403, 503,
  ]);
  expect(billing.get.parameters.map(({ name }: Json) => name)).toEqual(['x-client', 'x-app-secret']);
  expect(anyone.get.parameters).toEqual([]);
});

it('promises no refusal where nothing checks', async () => {
  expect(statusesOf(await start({ globalPipe: false }))).toMatchObject({
    '/notes': '201',
    '/ruled': '202,400',
  });
});

it("leaves an inherited route's parameters in the document, even without applyRules", async () => {
  class Base {
    @Get(':id') find(@Param('id') _id: number) {}
  }
  @Controller('items')
  class Items extends Base {}
  app = await startApp('express', { controllers: [Items] });
  expect(plainDocumentOf(app).paths['/items/{id}'].get.parameters).toEqual([
    { name: 'id', in: 'path', required: true, schema: { type: 'number' } },
  ]);
});

it('asks for the module', async () => {
  app = await startApp('express', { rules: false });
  expect(() => applyRules(app.nest)).toThrow('applyRules needs RulesModule.forRoot()');
});
