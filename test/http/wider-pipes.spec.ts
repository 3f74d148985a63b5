import { Body, Controller, Get, Param, ParseUUIDPipe, Post, UsePipes } from '@nestjs/common';
import { APP_PIPE } from '@nestjs/core';
import { beforeEach, describe, expect, it } from '@jest/globals';
import { NotBlank, Positive, StartsWith, UseRules } from 'nestjs-rules';
import { platforms, useApp } from '../support/application.js';
import { answerOf, refusalOf } from '../support/results.js';

const UUID = '3f2b8c1e-7a4d-4e6b-9c1a-5d8e2f7b6a90';

class Entry {
  @NotBlank() name!: string;
}

const seen: unknown[] = [];
const copying = {
  transform(value: unknown) {
    seen.push(value);
    return typeof value === 'object' ? { ...value } : value;
  },
};

@Controller()
class MethodPipes {
  @Get(':id')
  @UsePipes(ParseUUIDPipe)
  find(@Param('id') @UseRules(StartsWith('3')) id: string) {
    return { id };
  }

  @Post(':id')
  @UsePipes(copying)
  update(@Param('id') @UseRules(Positive()) id: number, @Body() entry: Entry) {
    return { id, entry };
  }
}

@Controller()
class NoPipes {
  @Post(':id') update(@Param('id') @UseRules(Positive()) id: number, @Body() entry: Entry) {
    return { id, entry };
  }
}

describe.each(platforms)('pipes for more than one parameter on %s', (platform) => {
  const method = useApp(platform, { controllers: [MethodPipes] });
  const global = useApp(platform, {
    controllers: [NoPipes],
    providers: [{ provide: APP_PIPE, useValue: copying }],
  });
  beforeEach(() => {
    seen.length = 0;
  });

  it('let ParseUUIDPipe on a method accept a UUID, which the rules then judge', async () => {
    expect(answerOf(await method.http.get(`/${UUID}`))).toEqual({ id: UUID });
    expect(refusalOf(await method.http.get(`/${UUID.replace('3', '4')}`))).toEqual(['param id:startsWith']);
    await method.http.get('/3').expect(400);
  });

  describe.each([
    ['a method', method],
    ['the application', global],
  ])('with a copying pipe on %s', (_where, app) => {
    it("show it only the handler's own parameters", async () => {
      const entry = { name: 'Ada' };
      expect(answerOf(await app.http.post('/7').send(entry))).toEqual({ id: 7, entry });
      expect(seen).toHaveLength(2);
      expect(seen).toEqual(expect.arrayContaining(['7', entry]));
    });

    it('still refuse bad input', async () => {
      expect(refusalOf(await app.http.post('/0').send({}))).toEqual([
        'param id:positive',
        'body name:required',
      ]);
    });
  });
});
