import { Body, Controller, Patch, Post } from '@nestjs/common';
import { beforeEach, describe, expect, it } from '@jest/globals';
import { Transform } from 'class-transformer';
import {
  Email,
  NotBlank,
  Omittable,
  Range,
  RuleValidator,
  Size,
  UseRules,
  Valid,
  ValidatedBy,
} from 'nestjs-rules';
import { platforms, useApp } from '../support/application.js';
import { answerOf, refusalOf } from '../support/results.js';

let asked: string[];

@RuleValidator({ name: 'emailFree', message: '{label} is taken' })
class EmailFree {
  async validate(email: string) {
    asked.push(email);
    return email !== 'taken@example.com';
  }
}

class User {
  @Transform(({ value }) => value.trim()) @NotBlank() name!: string;
  @Email() @ValidatedBy(EmailFree) email!: string;
  @Omittable() @Range('[18,130)') age?: number;
  @Size({ min: 8 }, { groups: ['create'] }) password?: string;
  @NotBlank({ groups: ['update'] }) reason?: string;
}

class Bare {
  name!: string;
}

@Controller()
class Users {
  @Post('plain') plain(@Body() user: User) {
    return { user, bound: user instanceof User };
  }
  @Post('create') create(@Body() @UseRules({ groups: ['create'] }) user: User) {
    return user;
  }
  @Post('update') update(@UseRules({ groups: ['update'] }) @Body() user: User) {
    return user;
  }
  @Patch('partial') partial(@UseRules({ partial: true, unknown: 'reject' }) @Body() user: User) {
    return user;
  }
  @Post('bulk') bulk(@Body() @UseRules(Valid(() => User), Size({ max: 3 })) users: User[]) {
    return users;
  }
  @Post('field') field(@Body('age') @UseRules(Range('[18,)')) age: number) {
    return { age };
  }
  @Post('bare') bare(@Body() body: Bare) {
    return body;
  }
}

describe.each(platforms)('a body on %s', (platform) => {
  const app = useApp(platform, { controllers: [Users], providers: [EmailFree] });
  const post = (path: string, body?: object) => app.http.post(path).send(body);
  const ann = { name: 'Ann', email: 'ann@example.com' };
  beforeEach(() => {
    asked = [];
  });

  it('reaches the handler bound, transformed and stripped', async () => {
    expect(answerOf(await post('/plain', { ...ann, name: ' Ann ', admin: true }))).toEqual({
      user: ann,
      bound: true,
    });
  });

  it.each<[object, string[]]>([
    [{}, ['body name:required', 'body email:required']],
    [{ ...ann, email: 'taken@example.com' }, ['body email:emailFree']],
    [{ ...ann, age: '30' }, ['body age:type']],
    [{ ...ann, name: 42 }, ['body name:type']],
    [{ ...ann, name: null }, ['body name:required']],
    [[ann], ['body :type']],
  ])('%j is refused with %j', async (body, errors) => {
    expect(refusalOf(await post('/plain', body))).toEqual(errors);
  });

  it('is refused when there is none', async () => {
    expect(refusalOf(await post('/plain'))).not.toEqual([]);
  });

  it("is checked under its route's groups, in either decorator order", async () => {
    expect(refusalOf(await post('/create', ann))).toEqual(['body password:required']);
    expect(refusalOf(await post('/update', { ...ann, name: '' }))).toEqual([
      'body name:notBlank',
      'body reason:required',
    ]);
  });

  it.each(['/plain', '/create', '/update'])('is validated once on %s', async (path) => {
    await post(path, { ...ann, password: 'long enough', reason: 'moved' }).expect(201);
    expect(asked).toEqual([ann.email]);
  });

  it("follows its route's options, which the global pipe does not overrule", async () => {
    expect(answerOf(await app.http.patch('/partial').send({ age: 30 }))).toEqual({ age: 30 });
    expect(refusalOf(await app.http.patch('/partial').send({ admin: true }))).toEqual(['body admin:unknown']);
  });

  it('may be an array', async () => {
    expect(answerOf(await post('/bulk', [{ ...ann, admin: true }]))).toEqual([ann]);
    expect(refusalOf(await post('/bulk', [ann, ann, { ...ann, email: 'nope' }]))).toEqual([
      'body [2].email:email',
    ]);
    expect(refusalOf(await post('/bulk', [ann, ann, ann, ann]))).toEqual(['body :size']);
    expect(refusalOf(await post('/bulk', ann))).toEqual(['body :type']);
  });

  it('may be read one field at a time, as strictly', async () => {
    expect(answerOf(await post('/field', { age: 30 }))).toEqual({ age: 30 });
    expect(refusalOf(await post('/field', { age: 3 }))).toEqual(['body age:range']);
    expect(refusalOf(await post('/field', { age: '30' }))).toEqual(['body age:type']);
  });

  it('passes untouched for a class without rules', async () => {
    expect(answerOf(await post('/bare', { name: 5, extra: true }))).toEqual({ name: 5, extra: true });
  });

  it('is converted when it is a url-encoded form, and only then', async () => {
    const body = { ...ann, age: '30' };
    expect(answerOf(await post('/plain', body).type('form'))).toMatchObject({ user: { age: 30 } });
    expect(refusalOf(await post('/plain', body))).toEqual(['body age:type']);
  });
});
