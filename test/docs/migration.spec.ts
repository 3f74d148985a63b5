import { Body, Controller, Module, Post } from '@nestjs/common';
import { IsOptional, IsString, Length } from 'class-validator';
import { Email, RulesModule, Size } from 'nestjs-rules';
import { validate } from 'nestjs-rules/class-validator';
import { useApp } from '../support/application.js';

@Module({
  imports: [RulesModule.forRoot({ validationPipe: { whitelist: true, transform: true } })],
})
class AppModule {}

class SignUp {
  @IsString() @Length(1, 40) name!: string;
  @Email() email!: string;
  @IsOptional() @Size({ max: 20 }) nickname?: string;
}

@Controller()
class SignUps {
  @Post() take(@Body() body: SignUp) {
    return body;
  }
}

const app = useApp('express', { rules: false, imports: [AppModule], controllers: [SignUps] });
const ada = { name: 'Ada', email: 'ada@example.com' };

it("a class with both kinds of decorator is answered for in the pipe's form", async () => {
  await app.http
    .post('/')
    .send({ ...ada, isAdmin: true })
    .expect(201, ada);
  await app.http
    .post('/')
    .send({ name: '', email: 'nope' })
    .expect(400, {
      statusCode: 400,
      error: 'Bad Request',
      message: ['email must be an email address', 'name must be longer than or equal to 1 characters'],
    });
});

it('validate checks both kinds', async () => {
  const errors = await validate(Object.assign(new SignUp(), { name: '', email: 'nope' }));
  expect(errors.map(({ property }) => property)).toEqual(['name', 'email']);
});
