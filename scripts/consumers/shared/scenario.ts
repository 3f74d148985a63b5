// One file, because the two module systems spell relative imports differently under jest.
import { deepStrictEqual } from 'node:assert';
import {
  Body,
  Controller,
  Get,
  type INestApplication,
  Injectable,
  Module,
  Param,
  Post,
  type Type,
} from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import {
  Email,
  Integer,
  Min,
  RulesModule,
  RuleValidator,
  UseRules,
  ValidatedBy,
  type Validator,
} from 'nestjs-rules';

@Injectable()
class UserRepository {
  async has(email: string): Promise<boolean> {
    return email === 'taken@example.com';
  }
}

@RuleValidator({ name: 'emailFree', message: '{label} is already registered' })
class EmailFree implements Validator<string> {
  constructor(private readonly users: UserRepository) {}

  async validate(email: string): Promise<boolean> {
    return !(await this.users.has(email));
  }
}

class CreateUser {
  @Email() @ValidatedBy(EmailFree) email!: string;
  @Min('0.01') credit: number = 1;
}

@Controller('users')
class UsersController {
  @Post()
  create(@Body() user: CreateUser): CreateUser {
    return user;
  }

  @Get(':id')
  get(@Param('id') @UseRules(Integer(), Min(1)) id: number): { id: number } {
    return { id };
  }
}

@Module({
  imports: [RulesModule.forRoot()],
  controllers: [UsersController],
  providers: [EmailFree, UserRepository],
})
class AppModule {}

/** The status, then the codes of the violations or else the body. */
export async function call(url: string, body?: object): Promise<unknown[]> {
  const headers = { 'content-type': 'application/json' };
  const response = await fetch(url, body && { method: 'POST', headers, body: JSON.stringify(body) });
  const answer = (await response.json()) as { errors?: { code: string }[] };
  // Under jest, fetch builds its objects in another realm, which deepStrictEqual tells apart.
  return JSON.parse(JSON.stringify([response.status, answer.errors?.map(({ code }) => code) ?? answer]));
}

export async function withApplication<T>(
  module: Type,
  use: (url: string, app: INestApplication) => Promise<T>,
): Promise<T> {
  const app = await NestFactory.create(module, { logger: ['error'], abortOnError: false });
  await app.listen(0, '127.0.0.1');
  try {
    return await use(await app.getUrl(), app);
  } finally {
    await app.close();
  }
}

export function checkRequests(): Promise<void> {
  return withApplication(AppModule, async (url) => {
    const users = `${url}/users`;
    const email = 'new@example.com';
    deepStrictEqual(await call(users, { email, admin: true }), [201, { email, credit: 1 }]);
    deepStrictEqual(await call(users, { email: 'nope', credit: 0.001 }), [400, ['email', 'min']]);
    deepStrictEqual(await call(users, { email: 'taken@example.com' }), [400, ['emailFree']]);
    deepStrictEqual(await call(`${users}/7`), [200, { id: 7 }]);
    deepStrictEqual(await call(`${users}/0`), [400, ['min']]);
  });
}
