import { Controller, Get, Query } from '@nestjs/common';
import { describe, expect, it } from '@jest/globals';
import { Each, Omittable, Positive, Size, UseRules, Valid } from 'nestjs-rules';
import { platforms, useApp } from '../support/application.js';
import { answerOf, refusalOf } from '../support/results.js';

class Filter {
  @Omittable() active?: boolean;
  @Omittable() @Positive() page?: number;
  @Omittable() @Size({ max: 2 }) tags?: string[];
  @Omittable() @Valid(() => Number) @Each(Positive()) ids?: number[];
  @Omittable() text?: string;
  @Omittable() since?: Date;
}

@Controller()
class Search {
  @Get('object') object(@Query() filter: Filter) {
    return filter;
  }
  @Get('single') single(
    @Query('active') active?: boolean,
    @Query('page') page?: number,
    @Query('tags') tags?: string[],
  ) {
    return { active, page, tags };
  }
  @Get('ruled') ruled(
    @Query('page') @UseRules(Positive()) page: number,
    @Query('size') @UseRules(Omittable(), Positive()) size: number = 20,
  ) {
    return { page, size };
  }
}

describe.each(platforms)('a query on %s', (platform) => {
  const app = useApp(platform, { controllers: [Search] });

  describe.each(['/object', '/single'])('read as %s', (path) => {
    it.each<[string, object]>([
      ['', {}],
      ['active=false', { active: false }],
      ['active=0', { active: false }],
      ['active=on', { active: true }],
      ['page=', {}],
      ['page=2', { page: 2 }],
      ['tags=a', { tags: ['a'] }],
      ['tags=a&tags=b', { tags: ['a', 'b'] }],
    ])('?%s gives %j', async (query, bound) => {
      expect(answerOf(await app.http.get(`${path}?${query}`))).toEqual(bound);
    });

    it.each([
      ['active=maybe', 'query active:type'],
      ['page=abc', 'query page:type'],
      ['page=1e999', 'query page:type'],
      ['page=1&page=2', 'query page:type'],
    ])('?%s is refused with %s', async (query, error) => {
      expect(refusalOf(await app.http.get(`${path}?${query}`))).toEqual([error]);
    });
  });

  it('converts items and dates, and leaves text alone', async () => {
    expect(answerOf(await app.http.get('/object?ids=1&ids=2&since=2024-01-02&text=007'))).toEqual({
      ids: [1, 2],
      since: '2024-01-02T00:00:00.000Z',
      text: '007',
    });
  });

  it('runs rules on the converted values', async () => {
    expect(refusalOf(await app.http.get('/object?page=0&ids=1&ids=-2'))).toEqual([
      'query page:positive',
      'query ids[1]:positive',
    ]);
  });

  it('requires a parameter with rules, unless it is Omittable', async () => {
    expect(refusalOf(await app.http.get('/ruled'))).toEqual(['query page:required']);
    expect(answerOf(await app.http.get('/ruled?page=1'))).toEqual({ page: 1, size: 20 });
  });
});
