import { Each, Exists, Unique } from 'nestjs-rules';
import { Column, Entity, PrimaryColumn } from 'typeorm';
import { type Database, useStore, withRule } from '../../repository/suite/database.js';
import { describeRepositoryRules } from '../../repository/suite/index.js';
import { createDatabase } from './servers.js';

const mariadb: Database = {
  create: () => createDatabase('mariadb', 'ALTER DATABASE CHARACTER SET utf8mb4'),
  caseless: { type: 'varchar' },
  exact: { type: 'varchar', collation: 'utf8mb4_bin' },
  enforcesSizes: true,
  explain: 'EXPLAIN',
  fullScan: /"table":"(candidate|entity)","type":"(ALL|index)"/,
};

describeRepositoryRules(mariadb);

describe.each(['utf8mb4_general_ci', 'utf8_general_ci'])(
  'a table that a migration made, over %s',
  (charset) => {
    @Entity({ name: 'legacy', synchronize: false })
    class Legacy {
      @PrimaryColumn() narrow!: string;
      @Column() western!: string;
      @Column() wide!: string;
      @Column() memo!: string;
      @Column() size!: string;
      @Column() count!: string;
      @Column('float') weight!: number;
      @Column() seen!: Date;
      @Column() token!: string;
      @Column() digest!: string;
    }
    const table = `CREATE TABLE legacy (narrow varchar(300) CHARSET utf8mb3, western varchar(9) CHARSET latin1,
    wide varchar(9) COLLATE utf8mb4_unicode_520_ci, memo tinytext CHARSET utf8mb4, size enum('it''s', 'a,b (c)'),
    count bigint unsigned, weight float, seen timestamp NULL, token uuid, digest varbinary(2))`;
    const create = async () => {
      const { options, drop } = await createDatabase('mariadb', table);
      return { options: { ...options, charset }, drop };
    };
    const store = useStore({ ...mariadb, create }, [Legacy]);
    beforeEach(() =>
      store.insert(Legacy, [
        {
          narrow: '?',
          western: '?',
          wide: 'é',
          size: "it's",
          count: 2n ** 64n - 1n,
          weight: 0.1,
          digest: 'a',
        },
      ]),
    );

    it.each([
      ['narrow', ['?', '😀', '中'], ['?']],
      ['western', ['?', '中', '€'], ['?']],
      ['wide', ['E', '😀'], ['E']],
      ['size', ["it's", 'a,b (c)', 1], ["it's"]],
      ['count', ['18446744073709551615', '18446744073709551614', -1], ['18446744073709551615']],
      ['weight', [0.1, 0.2], [0.1]],
      ['digest', ['a', 'A'], ['a']],
    ])('finds %s by its real type', async (field, values, known) => {
      expect(await store.passing(Exists(Legacy, { field }), values)).toEqual(known);
    });

    it.each([
      ['narrow', ['😀', '中', 'a'.repeat(300), 'b'.repeat(301)]],
      ['western', ['中', '€', 'é']],
      ['wide', ['😀', '中']],
      ['memo', ['é'.repeat(127), 'ü'.repeat(128)]],
      ['size', ['a,b (c)', 'a']],
      [
        'seen',
        ['2030-01-01T00:00:00Z', '2050-01-01T00:00:00Z', '1960-01-01T00:00:00Z'].map(
          (text) => new Date(text),
        ),
      ],
      ['token', ['ffffffff-ffff-ffff-ffff-ffffffffffff', '00000000-0000-8000-1000-000000000000']],
      ['digest', ['ab', 'abc']],
    ])('lets pass for %s just what can be inserted', async (field, values) => {
      const free = await store.passing(Unique(Legacy, { field }), values);
      const inserted: unknown[] = [];
      for (const value of values) {
        await store.insert(Legacy, [{ [field]: value }]).then(
          () => inserted.push(value),
          () => undefined,
        );
      }
      expect(free).toEqual(inserted);
    });

    it('compares columns of several collations in one query', async () => {
      const rule = Exists(Legacy, {
        field: 'wide',
        attach: true,
        where: () => ({ narrow: '?', western: '?' }),
      });
      expect(await store.passing(rule, ['E', 'f'])).toEqual(['E']);
      const names = withRule(Each(Unique(Legacy, { field: 'narrow' })));
      expect(await store.faults(names, { value: ['e', 'É', 'e '] })).toEqual([
        'value[1]:unique',
        'value[2]:unique',
      ]);
    });
  },
);
