import { Body, Controller, Get, Injectable, Module, Param, Post, UsePipes } from '@nestjs/common';
import { beforeEach, describe, expect, it } from '@jest/globals';
import {
  NotBlank,
  Positive,
  RulesModule,
  RulesPipe,
  RulesService,
  RuleValidator,
  UseRules,
  ValidatedBy,
} from 'nestjs-rules';
import { platforms, useApp } from '../support/application.js';
import { answerOf, refusalOf } from '../support/results.js';

let calls: number;

@RuleValidator({ name: 'counted', message: 'never shown' })
class Counted {
  validate() {
    calls++;
    return true;
  }
}

class User {
  @NotBlank() @ValidatedBy(Counted) name!: string;
}

@Controller()
class Users {
  @Post('plain') plain(@Body() user: User) {
    return user;
  }
  @Post('ruled') ruled(@Body() @UseRules({ unknown: 'strip' }) user: User) {
    return user;
  }
  @Post('on-handler') @UsePipes(RulesPipe) onHandler(@Body() user: User) {
    return user;
  }
  @Post('on-parameter') onParameter(@Body(RulesPipe) user: User) {
    return user;
  }
  @Get('bare/:id') bare(@Param('id') id: number) {
    return { id };
  }
  @Get('ruled/:id') ruledId(@Param('id') @UseRules(Positive()) id: number) {
    return { id };
  }
}

@Controller()
@UsePipes(RulesPipe)
class PipedUsers {
  @Post('on-controller') create(@Body() user: User) {
    return user;
  }
}

const parts = { controllers: [Users, PipedUsers], providers: [Counted] };
const optedIn = ['/ruled', '/on-handler', '/on-parameter', '/on-controller'];
beforeEach(() => {
  calls = 0;
});

describe.each(platforms)('on %s', (platform) => {
  describe.each([true, false])('globalPipe: %p', (globalPipe) => {
    const app = useApp(platform, { ...parts, rules: { globalPipe } });

    it.each(optedIn)('validates %s, once', async (path) => {
      expect(refusalOf(await app.http.post(path).send({ name: '' }))).toEqual(['body name:notBlank']);
      expect(answerOf(await app.http.post(path).send({ name: 'Ann', extra: 1 }))).toEqual({ name: 'Ann' });
      expect(calls).toBe(1);
    });

    it('converts and checks a parameter with @UseRules', async () => {
      expect(answerOf(await app.http.get('/ruled/7'))).toEqual({ id: 7 });
      expect(refusalOf(await app.http.get('/ruled/0'))).toEqual(['param id:positive']);
    });
  });

  describe('without the global pipe', () => {
    const app = useApp(platform, { ...parts, rules: { globalPipe: false } });

    it('other parameters are untouched', async () => {
      expect(answerOf(await app.http.post('/plain').send({ name: '', extra: 1 }))).toEqual({
        name: '',
        extra: 1,
      });
      expect(answerOf(await app.http.get('/bare/abc'))).toEqual({ id: 'abc' });
    });
  });

  describe('forRootAsync', () => {
    @Injectable()
    class Settings {
      readonly unknown = 'reject';
    }
    @Module({ providers: [Settings], exports: [Settings] })
    class SettingsModule {}

    @Injectable()
    class Importer {
      constructor(readonly rules: RulesService) {}
    }
    @Module({ providers: [Importer] })
    class FeatureModule {}

    const configured = RulesModule.forRootAsync({
      imports: [SettingsModule],
      inject: [Settings],
      useFactory: async ({ unknown }: Settings) => ({ unknown }),
    });
    const app = useApp(platform, { ...parts, rules: false, imports: [configured, FeatureModule] });

    it('takes its options from other providers', async () => {
      expect(refusalOf(await app.http.post('/plain').send({ name: 'Ann', extra: 1 }))).toEqual([
        'body extra:unknown',
      ]);
    });

    it("yields to a route's options", async () => {
      expect(answerOf(await app.http.post('/ruled').send({ name: 'Ann', extra: 1 }))).toEqual({
        name: 'Ann',
      });
    });

    it('is global', () => {
      expect(app.nest.get(Importer).rules).toBeInstanceOf(RulesService);
    });
  });
});
