import { Injectable, Module } from '@nestjs/common';
import { Test } from '@nestjs/testing';
import {
  createValidator,
  defineRule,
  Email,
  RulesModule,
  RulesService,
  RuleValidator,
  ValidatedBy,
} from 'nestjs-rules';
import { faultsOf } from '../support/results.js';

@Injectable()
class UserRepository {
  async has(_email: string): Promise<boolean> {
    return false;
  }
}

@RuleValidator({ name: 'emailFree', message: '{label} is already registered' })
class EmailFree {
  constructor(private readonly users: UserRepository) {}

  async validate(email: string) {
    return !(await this.users.has(email));
  }
}

class CreateUser {
  @Email() @ValidatedBy(EmailFree) email!: string;
}

@Module({ imports: [RulesModule.forRoot()], providers: [EmailFree, UserRepository] })
class AppModule {}

const Even = defineRule({ code: 'even', test: { number: (value) => value % 2 === 0 } });

class Pair {
  @Even() size!: number;
}

it('refuses an odd size', () => {
  expect(createValidator().validateSync(Pair, { size: 3 })).toMatchObject({
    ok: false,
    violations: [{ path: 'size', code: 'even' }],
  });
});

it('refuses a registered address', async () => {
  const validator = createValidator({ validators: [new EmailFree({ has: async () => true })] });
  await expect(validator.assert(CreateUser, { email: 'ada@example.com' })).rejects.toThrow(
    'email is already registered',
  );
});

it('uses the overridden validator', async () => {
  const module = await Test.createTestingModule({ imports: [AppModule] })
    .overrideProvider(EmailFree)
    .useValue({ validate: () => false })
    .compile();
  await module.init();

  const result = await module.get(RulesService).validate(CreateUser, { email: 'ada@example.com' });
  expect(result).toMatchObject({
    violations: [{ code: 'emailFree', message: 'email is already registered' }],
  });
  await module.close();
});

it('overrides a validator that rules know by name, with a class', async () => {
  class Invite {
    @ValidatedBy('emailFree') email!: string;
  }
  class NeverFree {
    validate() {
      return false;
    }
  }
  const module = await Test.createTestingModule({ imports: [AppModule] })
    .overrideProvider(EmailFree)
    .useClass(NeverFree)
    .compile();
  expect(faultsOf(await module.get(RulesService).validate(Invite, { email: 'a' }))).toEqual([
    'email:emailFree',
  ]);
  await module.close();
});
