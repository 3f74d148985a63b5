import { Body, Controller, createParamDecorator, Get, Headers, Param, Post, Query } from '@nestjs/common';
import { describe, expect, it } from '@jest/globals';
import { Integer, NotBlank, Pattern, Positive, UseRules, Valid } from 'nestjs-rules';
import { platforms, useApp } from '../support/application.js';
import { answerOf, refusalOf } from '../support/results.js';

class User {
  @NotBlank() name!: string;
}

class Route {
  @Positive() id!: number;
}

const invalidUser = { name: '', token: 'kept' };
const CurrentUser = createParamDecorator(() => invalidUser);

@Controller()
class Things {
  @Get('bare/:id') bare(@Param('id') id: number) {
    return { id };
  }
  @Get('after/:id') after(@Param('id') @UseRules(Integer(), Positive()) id: number) {
    return { id };
  }
  @Get('before/:id') before(@UseRules(Integer(), Positive()) @Param('id') id: number) {
    return { id };
  }
  @Get('stacked/:id') stacked(@UseRules(Integer()) @Param('id') @UseRules(Positive()) id: number) {
    return { id };
  }
  @Get('object/:id') object(@Param() route: Route) {
    return route;
  }
  @Get('header') header(@Headers('x-version') @UseRules(Positive()) version: number) {
    return { version };
  }
  @Get('custom') custom(@CurrentUser() user: User) {
    return { same: user === invalidUser };
  }
  @Get('custom-ruled') customRuled(@CurrentUser() @UseRules(Valid()) user: User) {
    return user;
  }
  @Get('twins') twins(
    @Query('q') @UseRules(Pattern(/\d+/)) digits: string,
    @Query('q') @UseRules(Pattern(/.{2}/, { code: 'pair' })) pair: string,
  ) {
    return { digits, pair };
  }
  @Post('all/:id') all(
    @Param('id') id: number,
    @Query('page') @UseRules(Positive()) page: number,
    @Headers('x-key') @UseRules(NotBlank()) key: string,
    @Body() user: User,
  ) {
    return { id, page, key, user };
  }
}

describe.each(platforms)('parameters on %s', (platform) => {
  const app = useApp(platform, { controllers: [Things] });

  it.each(['bare', 'after', 'before', 'stacked', 'object'])(
    'are converted on /%s, never to NaN',
    async (path) => {
      expect(answerOf(await app.http.get(`/${path}/7`))).toEqual({ id: 7 });
      expect(refusalOf(await app.http.get(`/${path}/abc`))).toEqual(['param id:type']);
    },
  );

  it.each(['after', 'before', 'stacked'])('meet their rules top to bottom on /%s', async (path) => {
    expect(refusalOf(await app.http.get(`/${path}/-1.5`))).toEqual(['param id:integer']);
    expect(refusalOf(await app.http.get(`/${path}/0`))).toEqual(['param id:positive']);
  });

  it('include headers', async () => {
    expect(answerOf(await app.http.get('/header').set('X-Version', '2'))).toEqual({ version: 2 });
    expect(refusalOf(await app.http.get('/header').set('X-Version', '0'))).toEqual([
      'header x-version:positive',
    ]);
    expect(refusalOf(await app.http.get('/header'))).toEqual(['header x-version:required']);
  });

  it("leave a custom decorator's value untouched", async () => {
    expect(answerOf(await app.http.get('/custom'))).toEqual({ same: true });
  });

  it("check a custom decorator's value under @UseRules", async () => {
    expect(refusalOf(await app.http.get('/custom-ruled'))).toEqual(['custom name:notBlank']);
  });

  it('keep their own rules when they read the same value', async () => {
    expect(refusalOf(await app.http.get('/twins?q=ab'))).toEqual(['query q:pattern']);
    expect(refusalOf(await app.http.get('/twins?q=123'))).toEqual(['query q:pair']);
  });

  it('are all reported in one answer, in their order', async () => {
    expect(refusalOf(await app.http.post('/all/abc?page=0').send({}))).toEqual([
      'param id:type',
      'query page:positive',
      'header x-key:required',
      'body name:required',
    ]);
  });

  it('keep their declared types for other readers of metadata', () => {
    expect(Reflect.getMetadata('design:paramtypes', Things.prototype, 'all')).toEqual([
      Number,
      Number,
      String,
      User,
    ]);
  });
});
