import {
  Body,
  Controller,
  createParamDecorator,
  DefaultValuePipe,
  type ExecutionContext,
  Get,
  Param,
  ParseArrayPipe,
  ParseIntPipe,
  Post,
  Query,
  ValidationPipe,
  type ValidationPipeOptions,
} from '@nestjs/common';
import { APP_PIPE } from '@nestjs/core';
import { Type } from 'class-transformer';
import { IsBoolean, IsInt, IsOptional, Length, Min } from 'class-validator';
import type { Test } from 'supertest';
import { type Platform, type RunningApp, useApp } from '../support/application.js';
import { spellOut } from './support/answers.js';
import { mutationsOf } from './support/mutations.js';
import { versions } from './support/versions.js';

class Search {
  @Type(() => Number) @IsInt() @Min(1) page: number = 1;
  @IsOptional() @IsBoolean() exact?: boolean;
  @IsOptional() @Length(1, 2, { each: true }) tags?: string[];
}

const Caller = createParamDecorator((_, context: ExecutionContext) => ({
  page: context.switchToHttp().getRequest().headers['x-page'],
}));

const showing = { transform: (value: unknown) => `piped ${spellOut(value)}` };

@Controller()
class Routes {
  @Get('query') query(@Query() search: Search) {
    return spellOut(search);
  }
  @Get('plain') plain(
    @Query('page') page: number,
    @Query('exact') exact: boolean,
    @Query('tags') tags: string,
  ) {
    return spellOut([page, exact, tags]);
  }
  @Get('piped') piped(
    @Query('page', new DefaultValuePipe(1), ParseIntPipe) page: number,
    @Query('tags', new ParseArrayPipe({ optional: true })) tags: string[],
  ) {
    return spellOut([page, tags]);
  }
  @Get('pages/:page') params(@Param() search: Search, @Param('page') page: number) {
    return spellOut([search, page]);
  }
  @Get('custom') custom(@Caller() search: Search) {
    return spellOut(search);
  }
  @Post('own-pipe') ownPipe(@Body(showing) search: Search) {
    return spellOut(search);
  }
  @Post('part') part(@Body('search') search: Search, @Body('page') page: number) {
    return spellOut([search, page]);
  }
  @Post('list') list(@Body(new ParseArrayPipe({ items: Search })) searches: Search[]) {
    return spellOut(searches);
  }
}

const { features } = versions[0];
const sampleRoutes = features.map(({ type }, index) => {
  @Controller(`samples/${index}`)
  class SampleRoute {
    @Post() take(@Body() body: unknown) {
      return spellOut(body);
    }
  }
  Reflect.defineMetadata('design:paramtypes', [type], SampleRoute.prototype, 'take');
  return SampleRoute;
});

describe.each<[Platform, ValidationPipeOptions]>([
  [
    'express',
    { whitelist: true, forbidNonWhitelisted: true, transform: true, validateCustomDecorators: true },
  ],
  [
    'fastify',
    { whitelist: true, errorHttpStatusCode: 422, transformOptions: { enableImplicitConversion: true } },
  ],
])('on %s with %j, the answers are those of ValidationPipe', (platform, options) => {
  const controllers = [Routes, ...sampleRoutes];
  const ours = useApp(platform, { rules: { validationPipe: options }, controllers });
  const theirs = useApp(platform, {
    rules: false,
    controllers,
    providers: [{ provide: APP_PIPE, useValue: new ValidationPipe(options) }],
  });

  async function expectSame(send: (http: RunningApp['http']) => Test): Promise<void> {
    const answerOf = async ({ http }: RunningApp) => {
      const request = send(http);
      const { status, text } = await request;
      return { path: new URL(request.url).pathname, status, text };
    };
    const [actual, expected] = await Promise.all([answerOf(ours), answerOf(theirs)]);
    expect(actual).toEqual(expected);
    expect(actual.status).not.toBe(404);
  }

  it('for bodies', async () => {
    for (const [index, { body }] of features.entries())
      for (const json of mutationsOf(body, 3, index))
        await expectSame((http) => http.post(`/samples/${index}`).type('json').send(json));
  });

  it.each([
    '',
    'page=2&exact=true&tags=a&tags=b',
    'page=x&tags=abc',
    'page=&exact=false&other=1',
    'page=1&page=2',
  ])('for the query or form "%s"', async (query) => {
    for (const path of ['query', 'plain', 'piped']) await expectSame((http) => http.get(`/${path}?${query}`));
    await expectSame((http) => http.post('/own-pipe').type('form').send(query));
  });

  it.each(['2', '0', 'x'])(
    'for the page %s in a path, a custom decorator and parts of a body',
    async (page) => {
      await expectSame((http) => http.get(`/pages/${page}`));
      await expectSame((http) => http.get('/custom').set('x-page', page));
      await expectSame((http) => http.post('/part').send({ search: { page }, page }));
      await expectSame((http) => http.post('/list').send([{ page, other: 1 }]));
    },
  );

  it('for no body', async () => {
    for (const path of ['/own-pipe', '/part', '/samples/0']) await expectSame((http) => http.post(path));
  });
});
