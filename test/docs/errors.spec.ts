import { BadRequestException, Body, Controller, Post } from '@nestjs/common';
import { NotBlank, RulesModule, Sensitive, Size, Label } from 'nestjs-rules';
import { useApp } from '../support/application.js';

class Login {
  @NotBlank({ code: '1001', message: 'Enter your name' }) name!: string;
  @Sensitive() @Size({ min: 12 }, { code: '1002' }) password!: string;
}

class Profile {
  @Label('{user.name}') @NotBlank() name!: string;
}

@Controller()
class Routes {
  @Post('login') login(@Body() login: Login) {
    return login;
  }
  @Post('profile') profile(@Body() profile: Profile) {
    return profile;
  }
}

const enveloped = useApp('express', {
  controllers: [Routes],
  rules: false,
  imports: [
    RulesModule.forRoot({
      exceptionFactory: ([first]) =>
        new BadRequestException({ code: first.code, msg: first.message, data: null }),
    }),
  ],
});
const translated = useApp('express', {
  controllers: [Routes],
  rules: false,
  imports: [
    RulesModule.forRoot({
      locale: 'auto',
      messages: {
        en: { user: { name: 'Name', taken: '{label} is taken' } },
        de: { user: { name: 'Name', taken: '{label} ist vergeben' }, required: '{label} fehlt' },
      },
    }),
  ],
});

it('answers in its own envelope', () =>
  enveloped.http.post('/login').send({}).expect(400, { code: '1001', msg: 'Enter your name', data: null }));

it('answers from its own catalogue', async () => {
  const { body } = await translated.http.post('/profile').set('accept-language', 'de-AT').send({});
  expect(body.message).toEqual(['Name fehlt']);
});
