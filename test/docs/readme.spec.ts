/* eslint-disable @typescript-eslint/no-unused-vars -- the handlers of the page are empty */
import { Body, Controller, Get, Injectable, Module, Param, Post } from '@nestjs/common';
import {
  Email,
  Integer,
  NotBlank,
  Omittable,
  Positive,
  Range,
  RulesModule,
  RuleValidator,
  Size,
  UseRules,
  ValidatedBy,
  type Validator,
} from 'nestjs-rules';
import { useApp } from '../support/application.js';

@Injectable()
class UserRepository {
  has = async (email: string) => email === 'ada@example.com';
}

@RuleValidator({ name: 'emailFree', message: '{label} is already registered' })
class EmailFree implements Validator<string> {
  constructor(private readonly users: UserRepository) {}
  async validate(email: string) {
    return !(await this.users.has(email));
  }
}

class CreateUser {
  @NotBlank() @Size({ max: 40 }) name!: string;
  @Email() @ValidatedBy(EmailFree) email!: string;
  @Omittable() @Range('[18,130)') age?: number;
}

@Controller('users')
class UsersController {
  @Post() create(@Body() user: CreateUser) {}
  @Get(':id') find(@Param('id') @UseRules(Integer(), Positive()) id: number) {}
}

@Module({
  imports: [RulesModule.forRoot()],
  controllers: [UsersController],
  providers: [EmailFree, UserRepository],
})
class AppModule {}

const app = useApp('express', { imports: [AppModule], rules: false });

it('asks the repository about a sound email', async () => {
  await app.http.post('/users').send({ name: 'Grace', email: 'grace@example.com' }).expect(201);
  const { body } = await app.http.post('/users').send({ name: 'Ada', email: 'ada@example.com', age: 17 });
  expect(body.message).toEqual(['email is already registered', expect.stringMatching(/^age /)]);
});

it('checks the route parameter', async () => {
  await app.http.get('/users/7').expect(200);
  await app.http.get('/users/0').expect(400);
});
