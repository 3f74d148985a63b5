import { inspect } from 'node:util';
import { Body, ConflictException, Controller, Patch, Post } from '@nestjs/common';
import { describe, expect, it } from '@jest/globals';
import { attached, NotBlank, RuleValidator, UseRules, ValidatedBy, type RuleContext } from 'nestjs-rules';
import { platforms, useApp } from '../support/application.js';
import { answerOf } from '../support/results.js';

@RuleValidator({ name: 'ownerExists', message: '{label} is unknown' })
class OwnerExists {
  async validate(owner: string, context: RuleContext) {
    if (owner === 'broken') throw new Error('connection refused');
    if (owner === 'locked') throw new ConflictException('Owner is locked');
    if (owner === 'silent') await new Promise(() => undefined);
    const { params } = context.request as { params: { id?: string } };
    context.attach({ owner, routeId: params.id, data: context.data });
    return true;
  }
}

class Pet {
  @NotBlank() name: string = 'Rex';
  @ValidatedBy(OwnerExists) owner!: string;
}

@Controller()
class Pets {
  @Post() create(@Body() pet: Pet) {
    return attached(pet, 'owner');
  }
  @Patch(':id') update(@Body() @UseRules({ data: { mode: 'edit' } }) pet: Pet) {
    return attached(pet, 'owner');
  }
}

describe.each(platforms)('an injected validator on %s', (platform) => {
  const app = useApp(platform, {
    rules: { limits: { timeoutMs: 50 } },
    controllers: [Pets],
    providers: [OwnerExists],
  });
  const post = (body: object) => app.http.post('/').send(body);

  it('hands what it found to the handler', async () => {
    expect(answerOf(await post({ owner: 'ann' }))).toEqual({ owner: 'ann' });
  });

  it("sees the request and the route's data", async () => {
    expect(answerOf(await app.http.patch('/5').send({ owner: 'ann' }))).toEqual({
      owner: 'ann',
      routeId: '5',
      data: { mode: 'edit' },
    });
  });

  it('gives a 500 when it throws, with the cause logged and not sent', async () => {
    const response = await post({ owner: 'broken' }).expect(500);
    expect(response.text).not.toContain('connection refused');
    expect(inspect(app.loggedErrors, { depth: 5 })).toContain('connection refused');
  });

  it('gives a 500 even when another property is invalid', async () => {
    expect((await post({ name: '', owner: 'broken' })).status).toBe(500);
  });

  it('gives a 500 when it times out', async () => {
    expect((await post({ owner: 'silent' })).status).toBe(500);
  });

  it('answers with the HttpException that it throws', async () => {
    expect((await post({ owner: 'locked' }).expect(409)).body.message).toBe('Owner is locked');
  });
});
