import { Body, Controller, Inject, Module, Post, type Type } from '@nestjs/common';
import { describe, expect, it } from '@jest/globals';
import { RulesConfigError, RulesService, RuleValidator, ValidatedBy } from 'nestjs-rules';
import { platforms, startUpError, useApp } from '../support/application.js';
import { refusalOf } from '../support/results.js';

@RuleValidator({ name: 'nameFree', message: '{label} is taken' })
class NameFree {
  constructor(@Inject('TAKEN') private readonly taken: string) {}

  validate(name: string) {
    return name !== this.taken;
  }
}

class Entry {
  @ValidatedBy(NameFree) name!: string;
}

function controllerAt(path: string): Type {
  @Controller(path)
  class Entries {
    @Post() create(@Body() entry: Entry) {
      return entry;
    }
  }
  return Entries;
}

@Module({
  controllers: [controllerAt('users')],
  providers: [NameFree, { provide: 'TAKEN', useValue: 'ann' }],
})
class UsersModule {}

@Module({
  controllers: [controllerAt('teams')],
  providers: [NameFree, { provide: 'TAKEN', useValue: 'red' }],
})
class TeamsModule {}

describe.each(platforms)('on %s', (platform) => {
  describe('a validator that its module does not export', () => {
    const app = useApp(platform, { imports: [UsersModule], controllers: [controllerAt('other')] });

    it.each(['/users', '/other'])('is built by Nest and called on %s', async (path) => {
      expect(refusalOf(await app.http.post(path).send({ name: 'ann' }))).toEqual(['body name:nameFree']);
      await app.http.post(path).send({ name: 'bob' }).expect(201);
    });
  });

  describe('a validator that two modules provide', () => {
    const app = useApp(platform, { imports: [UsersModule, TeamsModule] });

    it.each([
      ['/users', 'ann', 400],
      ['/users', 'red', 201],
      ['/teams', 'ann', 201],
      ['/teams', 'red', 400],
    ])("is the route's own: %s answers %s with %i", async (path, name, status) => {
      expect((await app.http.post(path).send({ name })).status).toBe(status);
    });

    it('is a clear error in the service, which belongs to neither', async () => {
      const outcome = app.nest.get(RulesService).validate(Entry, { name: 'ann' });
      await expect(outcome).rejects.toThrow(RulesConfigError);
      await expect(outcome).rejects.toThrow(/UsersModule.*TeamsModule|TeamsModule.*UsersModule/);
    });
  });

  describe('a validator that is replaced by a stand-in', () => {
    const standIn = { provide: NameFree, useValue: { validate: (name: string) => name !== 'stub' } };
    const app = useApp(platform, { controllers: [controllerAt('users')], providers: [standIn] });

    it('keeps its code', async () => {
      expect(refusalOf(await app.http.post('/users').send({ name: 'stub' }))).toEqual(['body name:nameFree']);
    });
  });
});

describe('a route in a third module', () => {
  it('stops start-up when two modules provide its validator', async () => {
    const error = await startUpError({
      imports: [UsersModule, TeamsModule],
      controllers: [controllerAt('other')],
    });
    expect(error).toBeInstanceOf(RulesConfigError);
    expect(error?.message).toMatch(/nameFree/i);
  });
});
