import { Each, Exists, Unique } from 'nestjs-rules';
import { Column, Entity, PrimaryColumn } from 'typeorm';
import { type Database, useStore, withRule } from '../../repository/suite/database.js';
import { describeRepositoryRules } from '../../repository/suite/index.js';
import { batches } from '../../repository/suite/batches.js';
import { createDatabase } from './servers.js';

const postgres: Database = {
  create: () => createDatabase('postgres'),
  caseless: { type: 'citext' },
  exact: { type: 'varchar' },
  enforcesSizes: true,
  explain: 'EXPLAIN',
  fullScan: /Seq Scan on users/,
};

describeRepositoryRules(postgres);

describe('a nondeterministic collation', () => {
  const collation =
    "CREATE COLLATION caseless (provider = icu, locale = 'und-u-ks-level2', deterministic = false)";
  batches({
    ...postgres,
    create: () => createDatabase('postgres', collation),
    caseless: { type: 'varchar', collation: 'caseless' },
  });
});

describe('a table that a migration made, behind replication', () => {
  @Entity({ schema: 'Legacy', name: 'Device', synchronize: false })
  class Device {
    @PrimaryColumn() id!: string;
    @Column() rank!: number;
    @Column() address!: string;
    @Column() weight!: number;
    @Column() code!: string;
    @Column() settings!: string;
    @Column() missing!: string;
  }
  const create = async () => {
    const { options, drop } = await createDatabase(
      'postgres',
      'CREATE SCHEMA "Legacy"',
      'CREATE DOMAIN positive AS smallint CHECK (VALUE > 0)',
      'CREATE TABLE "Legacy"."Device" (id uuid, rank positive, address inet, weight real, code char(3), settings jsonb)',
    );
    // A replica that has not even got the table yet.
    const lagging = await createDatabase('postgres');
    const replication = { master: { url: options.url }, slaves: [{ url: lagging.options.url }] };
    return {
      options: { type: options.type, replication },
      drop: async () => void (await Promise.all([drop(), lagging.drop()])),
    };
  };
  const store = useStore({ ...postgres, create }, [Device]);
  beforeEach(() =>
    store.source.query(`INSERT INTO "Legacy"."Device" VALUES (NULL, 1, '10.0.0.1', 0.1, 'a')`),
  );

  it.each([
    ['id', ['abc'], []],
    ['rank', [1, -1, 40_000], [1]],
    [
      'address',
      ['10.0.0.1', '10.0.0.1/32', '10.0.0.1/33', '::1', '10.0.0', 'x'],
      ['10.0.0.1', '10.0.0.1/32'],
    ],
    ['weight', [0.1, 1e39, 1e-50], [0.1]],
    ['code', ['a', 'a ', 'ab', 'abcd'], ['a', 'a ']],
  ])('judges %s by its real type', async (field, values, known) => {
    expect(await store.passing(Exists(Device, { field }), values)).toEqual(known);
  });

  it('finds duplicates by the real type', async () => {
    const codes = withRule(Each(Unique(Device, { field: 'code' })));
    expect(await store.faults(codes, { value: ['b', 'b ', 'B'] })).toEqual(['value[1]:unique']);
  });

  it('says what it cannot compare or find', async () => {
    await expect(store.passing(Exists(Device, { field: 'settings' }), ['a'])).rejects.toThrow(
      /of type "jsonb"/,
    );
    await expect(store.passing(Exists(Device, { field: 'missing' }), ['a'])).rejects.toThrow(/migration/);
  });
});
