import { Body, Controller, Post } from '@nestjs/common';
import { TypeOrmModule } from '@nestjs/typeorm';
import {
  attached,
  CatchUnique,
  Each,
  Email,
  Exists,
  type Lookup,
  type LookupQuery,
  NotBlank,
  Omittable,
  RulesModule,
  RulesService,
  Unique,
  ValidationException,
} from 'nestjs-rules';
import { TypeOrmLookup } from 'nestjs-rules/typeorm';
import { Column, DataSource, Entity, PrimaryGeneratedColumn } from 'typeorm';
import { useApp } from '../support/application.js';
import { faultsOf, refusalOf, valueOf } from '../support/results.js';
import { useRules } from '../support/service.js';

describe('with TypeORM', () => {
  @Entity()
  class Team {
    @PrimaryGeneratedColumn() id!: number;
    @Column() tenantId!: number;
  }
  @Entity()
  class User {
    @PrimaryGeneratedColumn() id!: number;
    @Column({ unique: true }) email!: string;
    @Column({ nullable: true }) phone?: string;
    @Column({ nullable: true }) name?: string;
    @Column({ nullable: true }) teamId?: number;
  }
  class NewUser {
    @Unique(User) email!: string;
  }

  @Controller('users')
  class UsersController {
    constructor(private readonly dataSource: DataSource) {}

    @Post()
    @CatchUnique()
    async create(@Body() user: NewUser) {
      await this.dataSource.manager.insert(User, user);
    }
  }

  const app = useApp('express', {
    rules: false,
    imports: [
      RulesModule.forRoot({ lookup: TypeOrmLookup }),
      TypeOrmModule.forRoot({ type: 'sqljs', entities: [Team, User], synchronize: true }),
    ],
    controllers: [UsersController],
  });
  let rules: RulesService;
  let dataSource: DataSource;
  beforeAll(async () => {
    rules = app.nest.get(RulesService);
    dataSource = app.nest.get(DataSource);
    await dataSource.manager.insert(Team, { tenantId: 1 });
    await dataSource.manager.insert(User, { id: 5, email: 'ann@x.io', name: 'Ann', teamId: 1 });
  });

  it('edits a user', async () => {
    class EditUser {
      @Email() @Unique(User, { ignore: ({ request }) => request.params.id }) email!: string;
      @Exists(Team, { attach: true }) teamId!: number;
    }
    const edit = (id: string) =>
      rules.validate(EditUser, { email: 'ann@x.io', teamId: 1 }, { request: { params: { id } } });

    const user = valueOf(await edit('5'));
    const team = attached<Team>(user, 'teamId');
    expect(team).toEqual({ id: 1, tenantId: 1 });
    expect(faultsOf(await edit('6'))).toEqual(['email:unique']);
  });

  it.each([
    [{ email: 'bob@x.io', name: 'Bob', teamId: 1 }, { tenantId: 1 }, []],
    [{ email: 'ann@x.io', name: 'Bob', teamId: 1 }, { tenantId: 1 }, ['email:unique']],
    [{ email: 'bob@x.io', name: 'Ann', teamId: 1 }, { tenantId: 1 }, [':unique']],
    [{ email: 'bob@x.io', name: 'Bob', teamId: 1 }, { tenantId: 2 }, ['teamId:exists']],
  ])('signs up %j for %j', async (input, data, faults) => {
    @Unique(User, { anyOf: ['email', 'phone'] })
    @Unique(User, { together: ['teamId', 'name'] })
    class SignUp {
      @Email() email!: string;
      @Omittable() @NotBlank() phone?: string;
      @NotBlank() name!: string;
      @Exists(Team, { where: ({ data }) => ({ tenantId: data.tenantId }) }) teamId!: number;
    }

    const result = await dataSource.transaction((transaction) =>
      rules.validate(SignUp, input, { transaction, data }),
    );
    expect(faultsOf(result)).toEqual(faults);
  });

  it('refuses the loser of a race', async () => {
    const create = () => app.http.post('/users').send({ email: 'cy@x.io' });
    const answers = await Promise.all([create(), create()]);
    expect(answers.filter(({ ok }) => !ok).map(refusalOf)).toEqual([['body email:unique']]);

    const user = { email: 'ann@x.io' };
    await expect(
      rules.catchUnique(NewUser, user, () => dataSource.transaction((manager) => manager.insert(User, user))),
    ).rejects.toThrow(ValidationException);
  });
});

describe('with any other store', () => {
  const tables: Record<string, Record<string, unknown>[]> = { users: [{ id: 5, email: 'ann@x.io' }] };

  class MemoryLookup implements Lookup {
    async find({ entity, criteria }: LookupQuery) {
      return criteria.map(({ match, ignore }) =>
        tables[entity as string].find(
          (row) =>
            (ignore === undefined || String(row.id) !== String(ignore)) &&
            Object.entries(match).every(([field, value]) => (row[field] ?? null) === value),
        ),
      );
    }
  }

  class Invitation {
    @Each(Unique('users', { field: 'email', ignore: ({ data }) => data })) emails!: string[];
    @Exists('users', { attach: true }) hostId!: number;
  }
  const rules = useRules({ lookup: MemoryLookup });

  it('finds taken, repeated and missing values', async () => {
    expect(await rules.faults(Invitation, { emails: ['ann@x.io', 'a', 'A', 'a'], hostId: 6 })).toEqual([
      'emails[0]:unique',
      'emails[3]:unique',
      'hostId:exists',
    ]);
  });

  it('ignores and attaches', async () => {
    const invitation = await rules.value(Invitation, { emails: ['ann@x.io'], hostId: 5 }, { data: '5' });
    expect(attached(invitation, 'hostId')).toBe(tables.users[0]);
  });
});
