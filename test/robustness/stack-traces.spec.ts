import { type ArgumentsHost, Body, Catch, Controller, Get, Param, Post, UseFilters } from '@nestjs/common';
import { BaseExceptionFilter } from '@nestjs/core';
import { describe, expect, it } from '@jest/globals';
import { Positive, RuleValidator, UseRules, ValidatedBy } from 'nestjs-rules';
import { platforms, useApp } from '../support/application.js';

const caught: Error[] = [];

@Catch()
class Recorder extends BaseExceptionFilter {
  override catch(error: Error, host: ArgumentsHost) {
    caught.push(error);
    super.catch(error, host);
  }
}

@RuleValidator({ name: 'refusing' })
class Refusing {
  async validate() {
    return false;
  }
}

class Entry {
  @Positive() @ValidatedBy(Refusing) id!: number;
}

@Controller()
@UseFilters(Recorder)
class Entries {
  @Post() create(@Body() entry: Entry) {
    return entry;
  }
  @Get(':id') find(@Param('id') @UseRules(Positive()) id: number) {
    return id;
  }
}

describe.each(platforms)('an invalid request on %s', (platform) => {
  const app = useApp(platform, { controllers: [Entries], providers: [Refusing] });

  it.each([
    ['a rule', () => app.http.post('/').send({ id: 0 })],
    ['an injected validator', () => app.http.post('/').send({ id: 1 })],
    ["a parameter's rule", () => app.http.get('/0')],
  ])('captures no stack trace when %s refuses it', async (_, send) => {
    const limit = Error.stackTraceLimit;
    await send().expect(400);
    expect(caught.splice(0).map(({ stack }) => stack)).toEqual([expect.not.stringMatching(/\n\s+at /)]);
    expect(Error.stackTraceLimit).toBe(limit);
  });
});
