import { Body, Controller, Get, Inject, Module, Param, Post, Query, Scope } from '@nestjs/common';
import { describe, expect, it } from '@jest/globals';
import { Max, NotBlank, Positive, UseRules } from 'nestjs-rules';
import { platforms, useApp } from '../support/application.js';
import { answerOf, refusalOf } from '../support/results.js';
import { yieldTurns } from '../support/scheduling.js';

class Entry {
  @NotBlank() name!: string;
}

const slow = { provide: 'SLOW', useFactory: () => yieldTurns(5).then(() => 'ready') };

@Controller('bound')
class Bound {
  constructor(@Inject('SLOW') readonly dependency: string) {
    this.update = this.update.bind(this);
  }
  @Post(':id') update(@Param('id') @UseRules(Positive()) id: number, @Body() entry: Entry) {
    return { id, entry };
  }
}

@Controller('wrapped')
class Wrapped {
  constructor(@Inject('SLOW') readonly dependency: string) {
    const original = this.update;
    this.update = (id, entry) => original.call(this, id, entry);
  }
  @Post(':id') update(@Param('id') @UseRules(Positive()) id: number, @Body() entry: Entry) {
    return { id, entry };
  }
}

@Controller({ path: 'scoped', scope: Scope.REQUEST })
class Scoped {
  constructor() {
    this.update = this.update.bind(this);
  }
  @Post(':id') update(@Param('id') @UseRules(Positive()) id: number, @Body() entry: Entry) {
    return { id, entry };
  }
}

class Pages {
  @Get(':id') find(
    @Param('id') @UseRules(Positive()) id: number,
    @Query('size') @UseRules(Max(9)) size: number,
  ) {
    return { id, size };
  }
}

@Controller('pages')
class LongPages extends Pages {
  @Get(':id') override find(id: number, @Query('size') @UseRules(Max(99)) size: number) {
    return { id, size };
  }
}

@Controller('feature')
class Feature {
  @Post(':id') update(@Param('id') @UseRules(Positive()) id: number, @Body() entry: Entry) {
    return { id, entry };
  }
}

@Module({ controllers: [Feature] })
class FeatureModule {}

const entry = { name: 'Ada' };
const refusal = ['param id:positive', 'body name:required'];

describe.each(platforms)('on %s', (platform) => {
  describe('a handler that its constructor replaces', () => {
    const app = useApp(platform, { controllers: [Bound, Wrapped, Scoped], providers: [slow] });

    it.each(['bound', 'wrapped', 'scoped'])('is still checked when %s', async (path) => {
      expect(refusalOf(await app.http.post(`/${path}/0`).send({}))).toEqual(refusal);
      expect(answerOf(await app.http.post(`/${path}/7`).send({ ...entry, extra: 1 }))).toEqual({
        id: 7,
        entry,
      });
    });
  });

  describe('an override that redecorates one parameter', () => {
    const app = useApp(platform, { controllers: [LongPages] });

    it("keeps the parent's @UseRules on another", async () => {
      expect(refusalOf(await app.http.get('/pages/0?size=100'))).toEqual([
        'param id:positive',
        'query size:max',
      ]);
      expect(answerOf(await app.http.get('/pages/1?size=50'))).toEqual({ id: 1, size: 50 });
    });
  });

  describe('a controller of a feature module', () => {
    const first = useApp(platform, { imports: [FeatureModule] });
    const second = useApp(platform, { imports: [FeatureModule] });

    it.each([
      ['first', first],
      ['second', second],
    ])('is checked in the %s application', async (_which, app) => {
      expect(refusalOf(await app.http.post('/feature/0').send({}))).toEqual(refusal);
      expect(answerOf(await app.http.post('/feature/7').send(entry))).toEqual({ id: 7, entry });
    });
  });
});
