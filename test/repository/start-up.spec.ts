import { Exists, NotBlank, type Rule, RulesConfigError, Unique } from 'nestjs-rules';
import { TypeOrmLookup } from 'nestjs-rules/typeorm';
import { Column, DataSource, Entity, PrimaryColumn } from 'typeorm';
import { type Setup, startUpError } from '../support/application.js';
import { withRule } from './suite/database.js';

@Entity()
class Seat {
  @PrimaryColumn() row!: number;
  @PrimaryColumn() place!: number;
  @Column('simple-json') extras!: object;
}
class Stranger {}

const source = new DataSource({ type: 'sqljs', entities: [Seat] });
beforeAll(() => source.initialize());
afterAll(() => source.destroy());

async function mistakeIn(rule: () => Rule, { rules, ...setup }: Setup = {}): Promise<string | undefined> {
  const error = await startUpError({
    rules: { lookup: TypeOrmLookup, classes: [withRule(rule())], ...rules },
    providers: [{ provide: DataSource, useValue: source }],
    ...setup,
  });
  expect(error).toBeInstanceOf(RulesConfigError);
  return error?.message;
}

it.each<[() => Rule, RegExp]>([
  [() => Unique(Seat), /Subject\.value: Seat has no column "value"\. It has: row, place, extras/],
  [() => Exists(Stranger), /Stranger is no entity of the data sources default/],
  [
    () => Exists(Seat),
    /Exists without a field needs a primary key of one column, and Seat has row and place/,
  ],
  [() => Unique(Seat, { field: 'row', ignore: () => 1 }), /ignore needs a primary key of one column/],
  [() => Unique(Seat, { field: 'extras' }), /cannot compare Seat\.extras, of type "simple-json"/],
  [() => Exists(Seat, { dataSource: 'crm' }), /no data source named "crm"\. There are: default/],
])('stops at mistake %#', async (rule, message) => {
  expect(await mistakeIn(rule)).toMatch(message);
});

it.each<[() => Rule, RegExp]>([
  [() => Exists(undefined), /entity is undefined/],
  [() => Unique(Seat, { field: 'row', anyOf: ['row'] }), /only one of field, anyOf and together/],
  [() => Unique(Seat, { together: [] }), /take a list/],
  [() => Unique(Seat, { ignore: 5 as never }), /ignore must be a function/],
])('refuses declaration %# at once', (rule, message) => {
  expect(() => withRule(rule())).toThrow(message);
});

describe('the set-up', () => {
  const rule = () => Unique(Seat, { field: 'row' });

  it('needs a lookup', async () => {
    expect(await mistakeIn(rule, { rules: { lookup: undefined } })).toMatch(
      /forRoot\(\{ lookup: TypeOrmLookup/,
    );
    expect(await mistakeIn(rule, { rules: { lookup: 'store' } })).toMatch(/store is provided by no module/);
  });

  it('needs an initialized data source', async () => {
    expect(await mistakeIn(rule, { providers: [] })).toMatch(/found no DataSource/);
    const providers = [
      { provide: DataSource, useValue: new DataSource({ type: 'sqljs', entities: [Seat] }) },
    ];
    expect(await mistakeIn(rule, { providers })).toMatch(/Initialize the data source/);
  });

  it('needs a supported driver', async () => {
    const useValue: DataSource = Object.create(source, { options: { value: { type: 'mssql' } } });
    expect(await mistakeIn(rule, { providers: [{ provide: DataSource, useValue }] })).toMatch(
      /but not mssql/,
    );
  });
});

it('wants a field for Unique on a class', async () => {
  @Unique(Seat)
  class Booking {
    @NotBlank() row!: string;
  }
  expect(await mistakeIn(NotBlank, { rules: { classes: [Booking] } })).toMatch(/cannot tell its field/);
});
