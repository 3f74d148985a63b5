import { Body, Controller, HttpException, Post } from '@nestjs/common';
import { describe, expect, it } from '@jest/globals';
import { Email, Min, Omittable, RulesService, Sensitive, Size, Valid } from 'nestjs-rules';
import { platforms, useApp, type ModuleOptions } from '../support/application.js';

class Login {
  @Sensitive() @Size({ min: 8 }, { message: '{value} is too short' }) password!: string;
}

class Signup {
  @Size({ max: 3 }, { message: '{label} is too long' }) name!: string;
  @Omittable() @Email({ code: '10021', message: 'Bad address' }) email?: string;
  @Omittable() @Min(10n) credit?: number;
  @Omittable() @Size({ max: 1 }) @Valid(() => Login) logins?: Login[];
}

@Controller()
class Signups {
  constructor(private readonly rules: RulesService) {}

  @Post('pipe') byPipe(@Body() signup: Signup) {
    return signup;
  }
  @Post('service') byService(@Body() body: unknown) {
    return this.rules.assert(Signup, body);
  }
}

describe.each(platforms)('errors on %s', (platform) => {
  const tooLong = { name: 'Annabel' };
  const error = {
    path: 'name',
    code: 'size',
    message: 'name is too long',
    params: expect.objectContaining({ max: 3 }),
    in: 'body',
  };
  const usePost = (rules: ModuleOptions) => {
    const app = useApp(platform, { rules, controllers: [Signups] });
    return (body: object, path = '/pipe') => app.http.post(path).send(body);
  };

  describe('by default', () => {
    const post = usePost({});

    it("keep Nest's envelope and add to it", async () => {
      const response = await post(tooLong).expect(400);
      expect(response.body).toEqual({
        statusCode: 400,
        error: 'Bad Request',
        message: ['name is too long'],
        errors: [error],
      });
    });

    it('look the same from assert in a service', async () => {
      const response = await post(tooLong, '/service').expect(400);
      expect(response.body).toMatchObject({
        message: ['name is too long'],
        errors: [{ path: 'name', code: 'size' }],
      });
    });

    it('hold no rejected value', async () => {
      const response = await post({ name: 'Annabel', credit: 'plenty' }).expect(400);
      expect(response.text).not.toMatch(/Annabel|plenty/);
    });

    it('can be written when a param is a bigint', async () => {
      const response = await post({ name: 'Ann', credit: 1 }).expect(400);
      expect(response.body.errors).toMatchObject([{ path: 'credit', code: 'min' }]);
    });
  });

  describe('with exposeValues', () => {
    const post = usePost({ exposeValues: true });
    const login = { password: 'hunter2' };

    it('hold the rejected value', async () => {
      expect((await post(tooLong)).body.errors).toEqual([{ ...error, value: 'Annabel' }]);
    });

    it.each([
      ['itself or in its message', [login]],
      ['inside a rejected parent', [login, login]],
    ])('never hold a Sensitive value, %s', async (_, logins) => {
      const response = await post({ name: 'Ann', logins }).expect(400);
      expect(response.text).not.toContain('hunter2');
    });
  });

  describe('with errorHttpStatusCode', () => {
    const post = usePost({ errorHttpStatusCode: 422 });

    it.each(['/pipe', '/service'])('have that status and its name on %s', async (path) => {
      const response = await post(tooLong, path).expect(422);
      expect(response.body).toMatchObject({ statusCode: 422, error: 'Unprocessable Entity' });
    });
  });

  describe('as problem details', () => {
    const post = usePost({ errorFormat: 'problem' });

    it.each(['/pipe', '/service'])('follow RFC 9457 on %s', async (path) => {
      const response = await post(tooLong, path).expect(400);
      expect(response.type).toBe('application/problem+json');
      expect(response.body).toMatchObject({
        type: expect.any(String),
        title: expect.any(String),
        status: 400,
        errors: [{ path: 'name', code: 'size' }],
      });
      expect(response.body).not.toHaveProperty('statusCode');
    });

    it('leave other answers alone', async () => {
      expect((await post({ name: 'Ann' }).expect(201)).type).toBe('application/json');
    });
  });

  describe('from an exceptionFactory', () => {
    const post = usePost({
      exceptionFactory: ([first]) =>
        new HttpException({ code: first?.code, msg: first?.message, data: null }, 200),
    });

    it.each(['/pipe', '/service'])(
      "have the application's envelope and the rule's code on %s",
      async (path) => {
        const response = await post({ name: 'Ann', email: 'nope' }, path).expect(200);
        expect(response.body).toEqual({ code: '10021', msg: 'Bad address', data: null });
      },
    );
  });
});
