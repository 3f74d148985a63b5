import { Body, Controller, Inject, Post } from '@nestjs/common';
import {
  CatchUnique,
  Email,
  NotBlank,
  Omittable,
  RulesService,
  Unique,
  ValidationException,
} from 'nestjs-rules';
import { Column, DataSource, Entity, PrimaryGeneratedColumn, QueryFailedError } from 'typeorm';
import { refusalOf } from '../../support/results.js';
import { type Database, useStore } from './database.js';

const RIVALS = 50;

/** Holds callers back until all have passed their checks, so that every one of them races. */
function startingGate(): () => Promise<void> {
  const waiting: (() => void)[] = [];
  return () =>
    new Promise((resolve) => {
      if (waiting.push(resolve) === RIVALS) waiting.splice(0).forEach((release) => release());
    });
}

export function race(database: Database): void {
  @Entity()
  class Account {
    @PrimaryGeneratedColumn() id!: number;
    @Column({ ...database.caseless, unique: true }) email!: string;
    @Column({ nullable: true, unique: true }) token?: string;
  }
  class SignUp {
    @Email() @Unique(Account) email!: string;
    @Omittable() @NotBlank() token?: string;
  }

  const allAreChecked = startingGate();
  @Controller()
  class Accounts {
    constructor(
      @Inject(DataSource) private readonly source: DataSource,
      @Inject(RulesService) private readonly rules: RulesService,
    ) {}

    @Post('decorator')
    @CatchUnique()
    async byDecorator(@Body() { email }: SignUp) {
      await allAreChecked();
      await this.source.manager.insert(Account, { email });
    }

    @Post('service')
    async byService(@Body() signUp: SignUp) {
      await allAreChecked();
      await this.rules.catchUnique(SignUp, signUp, () => this.source.manager.insert(Account, { ...signUp }));
    }
  }

  const store = useStore(database, [Account], [Accounts]);

  it.each(['decorator', 'service'])('leaves one row and 49 refusals, through the %s', async (route) => {
    const signUp = (email: string) => store.app.http.post(`/${route}`).send({ email });
    const answers = await Promise.all(
      Array.from({ length: RIVALS }, (_, at) => signUp(at % 2 ? 'a@x.io' : 'A@x.io')),
    );
    const refused = answers.filter(({ status }) => status !== 201);
    expect(refused).toHaveLength(RIVALS - 1);
    expect(await store.source.manager.count(Account)).toBe(1);
    expect(store.app.loggedErrors).toEqual([]);

    const late = await signUp('a@x.io');
    expect(refusalOf(late)).toEqual(['body email:unique']);
    // A service does not know which part of the request its value came from.
    if (route === 'service') delete late.body.errors[0].in;
    for (const { body } of refused) expect(body).toEqual(late.body);
  });

  it('is told after a transaction has failed', async () => {
    await store.insert(Account, [{ email: 'a@x.io' }]);
    const write = () => store.source.transaction((manager) => manager.save(Account, { email: 'a@x.io' }));
    await expect(store.rules.catchUnique(SignUp, { email: 'a@x.io' }, write)).rejects.toThrow(
      ValidationException,
    );
  });

  it('lets through a duplicate that no rule explains, and other errors', async () => {
    await store.insert(Account, [{ email: 'a@x.io', token: 't' }]);
    const attempt = (signUp: SignUp, row: object) =>
      store.rules.catchUnique(SignUp, signUp, () => store.source.manager.insert(Account, row));
    await expect(attempt({ email: 'b@x.io' }, { email: 'b@x.io', token: 't' })).rejects.toThrow(
      QueryFailedError,
    );
    await expect(attempt({ email: 'a@x.io' }, { email: null })).rejects.toThrow(QueryFailedError);
  });
}
