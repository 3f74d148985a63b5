import { Each, Exists, Unique } from 'nestjs-rules';
import { Column, Entity, PrimaryColumn } from 'typeorm';
import { violationsOf } from '../../support/results.js';
import { type Database, useStore, withRule } from './database.js';

const UUID = '3f2b8c1e-9d4a-4c6b-8e1f-0a1b2c3d4e5f';
const OTHER_UUID = '3f2b8c1e-9d4a-4c6b-8e1f-0a1b2c3d4e50';
const NOON = new Date('2024-02-29T12:00:00Z');

export function columnTypes(database: Database): void {
  @Entity()
  class Sample {
    @PrimaryColumn('uuid') id!: string;
    @Column('smallint') small!: number;
    @Column('bigint') big!: string;
    @Column('decimal', { precision: 5, scale: 2 }) price!: string;
    @Column('double precision') ratio!: number;
    @Column() active!: boolean;
    @Column('simple-enum', { enum: ['admin', 'guest'] }) role!: string;
    @Column('date') day!: string;
    @Column('time') hour!: string;
    @Column() moment!: Date;
    @Column({ length: 3 }) code!: string;
    @Column('text') note!: string;
  }

  const store = useStore(database, [Sample]);
  const row = { id: UUID, small: 0, big: '9007199254740993', price: '1.50', ratio: 0.1, active: false };
  const rest = { role: 'admin', day: '2024-02-29', hour: '12:00:00', moment: NOON, code: 'abc', note: 'a' };
  beforeEach(() => store.insert(Sample, [{ ...row, ...rest }]));

  const cases: [field: string, taken: unknown[], free: unknown[], unusable: unknown[]][] = [
    ['id', [UUID], [OTHER_UUID], ['abc', 0, '', `${UUID} `, true]],
    ['small', [0, '0', 0n], [32767, -32768], ['abc', '', '0x0', ' 0', 0.5, 1e30, false, NOON]],
    [
      'big',
      ['9007199254740993', 9007199254740993n],
      ['9007199254740992', 2n ** 63n - 1n],
      [2n ** 63n, 2 ** 53],
    ],
    ['price', [1.5, '1.500'], [1.51, '-999.99', 0], ['1.5x', '1e99999', 'NaN']],
    ['ratio', [0.1, '0.1'], [0.2, 1e300], ['1e400', '1e-400', 'x']],
    ['active', [false, 'false', 0], [true], ['maybe', 2, 'constructor']],
    ['role', ['admin'], ['guest'], ['root', 1, '']],
    [
      'day',
      ['2024-02-29'],
      ['2024-03-01'],
      ['2023-02-29', '0000-01-01', 'today', 20240229, '2024-02-29T00:00Z'],
    ],
    ['hour', ['12:00:00'], ['12:00:01'], ['25:61', 'noon', 12]],
    [
      'moment',
      [NOON, '2024-02-29T13:00:00+01:00'],
      [new Date(0)],
      ['2023-02-30T00:00Z', new Date(8e15), 'now'],
    ],
    ['code', ['abc'], ['😀😀😀'], ['abc\0', '\0', '\ud800', 'a\udc00']],
    ['note', ['a'], ['b'.repeat(60_000)], ['a\0']],
  ];

  it.each(cases)('judges %s by its type', async (field, taken, free, unusable) => {
    const all = [...taken, ...free, ...unusable];
    expect(await store.passing(Exists(Sample, { field }), all)).toEqual(taken);
    expect(await store.passing(Exists(Sample, { field, attach: true }), all)).toEqual(taken);
    expect(await store.passing(Unique(Sample, { field }), all)).toEqual(free);
  });

  it('refuses what is too large, where the database would', async () => {
    const sized: [string, unknown[]][] = [
      ['small', [32768]],
      ['price', [1000, '1.505']],
      ['code', ['abcd']],
    ];
    for (const [field, values] of sized) {
      expect(await store.passing(Unique(Sample, { field }), values)).toEqual(
        database.enforcesSizes ? [] : values,
      );
    }
  });

  it('does not call such a value taken', async () => {
    const result = await store.rules.validate(withRule(Unique(Sample, { field: 'id' })), { value: 'abc' });
    expect(violationsOf(result)).toMatchObject([{ code: 'unique', message: 'value is not valid' }]);
  });

  it('takes a UUID in capitals as the database does', async () => {
    const isKnown = await store.source.manager.existsBy(Sample, { id: UUID.toUpperCase() });
    expect(await store.passing(Exists(Sample), [UUID.toUpperCase()])).toHaveLength(Number(isKnown));
    const ids = withRule(Each(Unique(Sample, { field: 'id' })));
    expect(await store.faults(ids, { value: [OTHER_UUID, OTHER_UUID.toUpperCase()] })).toHaveLength(
      Number(isKnown),
    );
  });

  it('ignores by a UUID key', async () => {
    const rule = Unique(Sample, { field: 'code', ignore: ({ data }) => data });
    expect(await store.passing(rule, ['abc'], { data: UUID })).toEqual(['abc']);
    for (const data of [OTHER_UUID, 'abc', 0])
      expect(await store.passing(rule, ['abc'], { data })).toEqual([]);
  });

  it('spreads long texts over several statements', async () => {
    const value = Array.from({ length: 300 }, (_, index) => String(index).padEnd(60_000, 'x'));
    const notes = withRule(Each(Unique(Sample, { field: 'note' })));
    expect(await store.faults(notes, { value: [...value, 'a'] })).toEqual(['value[300]:unique']);
  });
}
