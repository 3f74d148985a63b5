import { Body, Controller, Post } from '@nestjs/common';
import { describe, expect, it } from '@jest/globals';
import { Each, Sensitive, Size, Valid } from 'nestjs-rules';
import { platforms, useApp } from '../support/application.js';
import { refusalOf } from '../support/results.js';

const SECRET = 'hunter2';

@Sensitive()
class Keys {
  @Size({ min: 12 }, { message: '{value} is short' }) token!: string;
}

class Login {
  @Size({ min: 12 }) name!: string;
  @Sensitive() @Size({ min: 12 }) password!: string;
}

class Form {
  @Valid() login!: Login;
}

class Vault {
  @Sensitive() @Valid(() => String, { record: true }) @Each(Size({ min: 12 })) owners!: Record<
    string,
    string
  >;
}

@Controller()
class Secrets {
  @Post('keys') keys(@Body() keys: Keys) {
    return keys;
  }
  @Post('form') form(@Body() form: Form) {
    return form;
  }
  @Post('vault') vault(@Body() vault: Vault) {
    return vault;
  }
}

describe.each(platforms)('answers under exposeValues on %s', (platform) => {
  const app = useApp(platform, { rules: { exposeValues: true }, controllers: [Secrets] });

  it('show a value that is not sensitive', async () => {
    const response = await app.http.post('/form').send({ login: { name: 'Ada', password: SECRET } });
    expect(response.body.errors[0].value).toBe('Ada');
    expect(response.text).not.toContain(SECRET);
  });

  it('hide the properties of a sensitive class', async () => {
    const response = await app.http.post('/keys').send({ token: SECRET });
    expect(refusalOf(response)).toEqual(['body token:size']);
    expect(response.text).not.toContain(SECRET);
  });

  it('hide a nested class sent as broken JSON text', async () => {
    const response = await app.http
      .post('/form')
      .type('form')
      .send({ login: `{"password":"${SECRET}"` });
    expect(refusalOf(response)).toEqual(['body login:type']);
    expect(response.text).not.toContain(SECRET);
  });

  it('hide the keys of a sensitive record', async () => {
    const response = await app.http.post('/vault').send({ owners: { [SECRET]: 'Ada' } });
    expect(refusalOf(response)).toEqual([expect.stringMatching(/^body owners.*:size$/)]);
    expect(response.text).not.toContain(SECRET);
  });
});
