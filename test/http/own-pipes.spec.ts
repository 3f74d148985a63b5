import {
  Body,
  Controller,
  DefaultValuePipe,
  Get,
  Param,
  ParseArrayPipe,
  ParseBoolPipe,
  ParseIntPipe,
  Post,
  Query,
  type PipeTransform,
} from '@nestjs/common';
import { describe, expect, it } from '@jest/globals';
import { Each, Max, NotBlank, Positive, UseRules } from 'nestjs-rules';
import { platforms, useApp } from '../support/application.js';
import { answerOf, refusalOf } from '../support/results.js';

class User {
  @NotBlank() name!: string;
}

const loadUser: PipeTransform = { transform: (id: string) => ({ id, name: '' }) };
const noteBinding: PipeTransform = { transform: (user: unknown) => ({ bound: user instanceof User }) };
const numbers = new ParseArrayPipe({ items: Number });

@Controller()
class Piped {
  @Get('int/:id') int(@Param('id', ParseIntPipe) id: number) {
    return { id };
  }
  @Get('bool') bool(@Query('on', ParseBoolPipe) on: boolean) {
    return { on };
  }
  @Get('array') array(@Query('ids', numbers) ids: number[]) {
    return { ids };
  }
  @Get('default') byDefault(@Query('page', new DefaultValuePipe(1), ParseIntPipe) page: number) {
    return { page };
  }
  @Get('ruled') ruled(
    @UseRules(Each(Positive())) @Query('ids', numbers) ids: number[],
    @Query('size', new DefaultValuePipe(20)) @UseRules(Max(50)) size: number,
  ) {
    return { ids, size };
  }
  @Get('load/:id') load(@Param('id', loadUser) user: { id: string }) {
    return user;
  }
  @Post('body') body(@Body(noteBinding) user: User) {
    return user;
  }
}

describe.each(platforms)("a parameter's own pipes on %s", (platform) => {
  const app = useApp(platform, { controllers: [Piped] });

  it.each<[string, object]>([
    ['/int/7', { id: 7 }],
    ['/bool?on=false', { on: false }],
    ['/array?ids=1,2', { ids: [1, 2] }],
    ['/default', { page: 1 }],
    ['/default?page=3', { page: 3 }],
    ['/load/7', { id: '7', name: '' }],
    ['/ruled?ids=1,2', { ids: [1, 2], size: 20 }],
  ])('give on %s what they give without the module', async (url, answer) => {
    expect(answerOf(await app.http.get(url))).toEqual(answer);
  });

  it('keep their own errors', async () => {
    const response = await app.http.get('/int/abc').expect(400);
    expect(response.body.message).toBe('Validation failed (numeric string is expected)');
  });

  it('run before the rules', async () => {
    expect(refusalOf(await app.http.get('/ruled?ids=1,-2&size=51'))).toEqual([
      'query ids[1]:positive',
      'query size:max',
    ]);
  });

  it('run after a DTO body is checked', async () => {
    expect(answerOf(await app.http.post('/body').send({ name: 'Ann' }))).toEqual({ bound: true });
    expect(refusalOf(await app.http.post('/body').send({ name: '' }))).toEqual(['body name:notBlank']);
  });
});
