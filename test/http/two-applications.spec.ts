import { Body, Controller, Get, Inject, Post, Query } from '@nestjs/common';
import { describe, expect, it } from '@jest/globals';
import { RuleValidator, UseRules, ValidatedBy, ValidatorRegistry } from 'nestjs-rules';
import { platforms, startApp, useApp, type ModuleOptions } from '../support/application.js';
import { answerOf, refusalOf } from '../support/results.js';

@RuleValidator({ name: 'nameFree', message: '{label} is taken' })
class NameFree {
  constructor(@Inject('TAKEN') private readonly taken: string) {}

  async validate(name: string) {
    return name !== this.taken;
  }
}

class User {
  @ValidatedBy(NameFree) name!: string;
}

@Controller()
class Users {
  @Post() create(@Body() user: User) {
    return user;
  }
  @Get() check(@Query('name') @UseRules(ValidatedBy('nameFree')) name: string) {
    return { name };
  }
}

const setup = (taken: string, rules: ModuleOptions) => ({
  rules,
  controllers: [Users],
  providers: [NameFree, { provide: 'TAKEN', useValue: taken }],
});

describe.each(platforms)('applications that share a controller class on %s', (platform) => {
  const lenient = useApp(platform, setup('ann', {}));
  const unpiped = useApp(platform, setup('cat', { globalPipe: false }));
  const strict = useApp(platform, setup('bob', { unknown: 'reject', errorHttpStatusCode: 422 }));

  it.each([
    ['ann', [400, 200, 200]],
    ['cat', [200, 400, 200]],
    ['bob', [200, 200, 422]],
  ])('ask their own providers about %s', async (name, statuses) => {
    const responses = await Promise.all(
      [lenient, unpiped, strict].map((app) => app.http.get('/').query({ name })),
    );
    expect(responses.map((response) => response.status)).toEqual(statuses);
  });

  it('follow their own options', async () => {
    const body = { name: 'dan', extra: 1 };
    expect(answerOf(await lenient.http.post('/').send(body))).toEqual({ name: 'dan' });
    expect(answerOf(await unpiped.http.post('/').send(body))).toEqual(body);
    await strict.http.post('/').send(body).expect(422);
  });

  it('have their own registries', () => {
    lenient.nest.get(ValidatorRegistry).register('local', { validate: () => true });
    expect(strict.nest.get(ValidatorRegistry).has('local')).toBe(false);
  });

  it('outlive one that closes', async () => {
    const passing = await startApp(platform, setup('eve', {}));
    await passing.nest.close();
    expect(refusalOf(await lenient.http.post('/').send({ name: 'ann' }))).toEqual(['body name:nameFree']);
  });
});
