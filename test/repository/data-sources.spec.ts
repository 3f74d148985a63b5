import { getDataSourceToken, TypeOrmModule } from '@nestjs/typeorm';
import { Exists, type Rule, RulesService, type ValidateOptions } from 'nestjs-rules';
import { TypeOrmLookup } from 'nestjs-rules/typeorm';
import { type DataSource, Entity, PrimaryColumn } from 'typeorm';
import { useApp } from '../support/application.js';
import { withRule } from './suite/database.js';

@Entity()
class Everywhere {
  @PrimaryColumn() id!: string;
}
@Entity()
class Lead {
  @PrimaryColumn() id!: string;
}
@Entity()
class Note {
  @PrimaryColumn() id!: string;
}

const entitiesByName = { default: [Everywhere], crm: [Everywhere, Lead, Note], archive: [Note] };
const app = useApp('express', {
  rules: { lookup: TypeOrmLookup },
  imports: Object.entries(entitiesByName).map(([name, entities]) =>
    TypeOrmModule.forRoot({
      name,
      type: 'sqljs',
      entities,
      synchronize: true,
      cache: { alwaysEnabled: true },
    }),
  ),
});
const source = (name: string) => app.nest.get<DataSource>(getDataSourceToken(name));
const passes = async (rule: Rule, value: string, options?: ValidateOptions) =>
  (await app.nest.get(RulesService).validate(withRule(rule), { value }, options)).ok;

beforeAll(async () => {
  for (const [name, entities] of Object.entries(entitiesByName)) {
    for (const entity of entities) await source(name).manager.insert(entity, { id: name });
  }
});

it('asks the only data source that has the entity', async () => {
  expect(await passes(Exists(Lead), 'crm')).toBe(true);
});

it('asks the one that the rule names, else the default', async () => {
  expect(await passes(Exists(Everywhere, { dataSource: 'crm' }), 'crm')).toBe(true);
  expect(await passes(Exists(Everywhere), 'crm')).toBe(false);
  expect(await passes(Exists(Everywhere), 'default')).toBe(true);
});

it('does not guess', async () => {
  await expect(passes(Exists(Note), 'crm')).rejects.toThrow(
    /Note is in the data sources crm, archive\. Name one/,
  );
  await expect(passes(Exists(Lead, { dataSource: 'archive' }), 'crm')).rejects.toThrow(/Lead is no entity/);
});

it('uses a transaction only for its own data source', async () => {
  await source('crm').transaction(async (transaction) => {
    expect(await passes(Exists(Everywhere), 'default', { transaction })).toBe(true);
  });
});

it('refuses what is no transaction', async () => {
  await expect(passes(Exists(Lead), 'crm', { transaction: {} })).rejects.toThrow(
    /EntityManager or a QueryRunner/,
  );
});

it('never answers from the result cache', async () => {
  expect(await passes(Exists(Lead), 'new')).toBe(false);
  await source('crm').manager.insert(Lead, { id: 'new' });
  expect(await passes(Exists(Lead), 'new')).toBe(true);
});
