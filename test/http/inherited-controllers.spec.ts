import { Body, Controller, Get, Param, Post } from '@nestjs/common';
import { describe, expect, it } from '@jest/globals';
import { Max, NotBlank, Positive, UseRules } from 'nestjs-rules';
import { platforms, useApp } from '../support/application.js';
import { answerOf, refusalOf } from '../support/results.js';

class Entry {
  @NotBlank() name!: string;
}

abstract class Resource {
  @Get(':id') find(@Param('id') @UseRules(Positive()) id: number) {
    return { id };
  }
  @Post() create(@Body() entry: Entry) {
    return entry;
  }
}

@Controller('cats')
class Cats extends Resource {}

@Controller('dogs')
class Dogs extends Resource {}

@Controller('fish')
class Fish extends Resource {
  @Get(':id') override find(@Param('id') @UseRules(Max(9)) id: number) {
    return { id };
  }
}

describe.each(platforms)('inherited controllers on %s', (platform) => {
  const app = useApp(platform, { controllers: [Cats, Fish, Dogs] });

  it.each(['/cats', '/dogs'])("enforce the base class's @UseRules on %s", async (path) => {
    expect(answerOf(await app.http.get(`${path}/10`))).toEqual({ id: 10 });
    expect(refusalOf(await app.http.get(`${path}/0`))).toEqual(['param id:positive']);
  });

  it.each(['/cats', '/dogs', '/fish'])('check an inherited body on %s', async (path) => {
    expect(refusalOf(await app.http.post(path).send({}))).toEqual(['body name:required']);
  });

  it('give an overriding handler only its own rules', async () => {
    expect(answerOf(await app.http.get('/fish/0'))).toEqual({ id: 0 });
    expect(refusalOf(await app.http.get('/fish/10'))).toEqual(['param id:max']);
  });
});
