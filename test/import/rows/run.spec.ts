import { Type } from 'class-transformer';
import { IsBoolean, IsDate, IsEmail, IsInt, IsOptional, Min } from 'class-validator';
import { type LookupQuery, NotBlank, Unique } from 'nestjs-rules';
import type { FailedRow, ImportProgress } from 'nestjs-rules/import';
import { outcomeOf, xlsxOf } from '../reading/files.js';
import { useImporter } from './importer.js';

class Item {
  @NotBlank() @Unique('items') sku!: string;
}

let stored: string[];
let queries: number;
beforeEach(() => {
  stored = ['old'];
  queries = 0;
});
const find = async ({ criteria }: LookupQuery) => {
  queries++;
  return criteria.map(({ match }) => stored.includes(String(match.sku)));
};
const importer = useImporter({ lookup: { find } });
const onBatch = (items: Item[]) => stored.push(...items.map(({ sku }) => sku));

describe.each([
  ['CSV', async (...skus: string[]) => ['sku', ...skus].join('\n')],
  ['XLSX', (...skus: string[]) => xlsxOf(['sku', ...skus].map((sku) => [sku]))],
])('%s', (_, fileOf) => {
  it('hands on valid rows, with one query and one progress report for each batch', async () => {
    const batches: unknown[] = [];
    const progress: ImportProgress[] = [];
    const summary = await importer.run(Item, await fileOf('a', 'old', 'b'), {
      batchSize: 2,
      onBatch: (items, batch) => batches.push([items, batch]),
      onProgress: (each) => progress.push(each),
    });
    expect(summary).toEqual({ total: 3, valid: 2, invalid: 1, warnings: [] });
    expect(batches).toMatchObject([
      [[{ sku: 'a' }], { index: 0, rows: [2] }],
      [[{ sku: 'b' }], { index: 1, rows: [4] }],
    ]);
    expect(progress).toMatchObject([{ total: 2 }, { total: 3, fraction: 1 }]);
    expect(queries).toBe(2);
  });

  it.each([
    ['not written', undefined],
    ['written', onBatch],
  ])('names the earlier row of a repeat that was %s', async (_name, write) => {
    const failed: FailedRow[] = [];
    await importer.run(Item, await fileOf('a', 'b', 'c', 'c', 'a'), {
      batchSize: 2,
      onBatch: write,
      onInvalid: (row) => failed.push(row),
    });
    expect(failed).toMatchObject([
      { row: 5, violations: [{ code: 'unique', column: 'sku', message: 'sku is the same as in row 4' }] },
      { row: 6, violations: [{ code: 'unique', cell: 'A6', message: 'sku is the same as in row 2' }] },
    ]);
  });

  it.each([
    ['c', ['old', 'a', 'b', 'c']],
    ['a', ['old']],
  ])('writes all or nothing when the last row is %s', async (last, expected) => {
    await importer.run(Item, await fileOf('a', 'b', last), { batchSize: 1, allOrNothing: true, onBatch });
    expect(stored).toEqual(expected);
  });

  it('stops if a row turns invalid between checking and writing', async () => {
    const run = importer.run(Item, await fileOf('a', 'b'), {
      batchSize: 1,
      allOrNothing: true,
      onBatch: () => stored.push('b'),
    });
    expect(await outcomeOf(run)).toMatch(/^changedMeanwhile: Row 3/);
  });

  it('writes no more after a signal', async () => {
    const controller = new AbortController();
    const onProgress = () => controller.abort(new Error('stop'));
    const run = importer.run(Item, await fileOf('a', 'b'), {
      batchSize: 1,
      signal: controller.signal,
      onBatch,
      onProgress,
    });
    await expect(run).rejects.toThrow('stop');
    expect(stored).toEqual(['old', 'a']);
  });

  it('passes on what onBatch throws', async () => {
    const run = importer.run(Item, await fileOf('a'), { onBatch: () => Promise.reject(new Error('full')) });
    await expect(run).rejects.toThrow('full');
  });
});

describe('a class-validator class', () => {
  class Member {
    @IsEmail() email!: string;
    @IsInt() @Min(18) age!: number;
    @IsOptional() @IsBoolean() active?: boolean;
    @IsOptional() @Type(() => Date) @IsDate() joined?: Date;
  }

  it('gets cells in its declared types', async () => {
    const file = 'email,age,active,joined\na@example.com,30,no,24.03.2020\nb@example.com,40,,\nc,17,perhaps,';
    expect(await importer.read(Member, file)).toEqual([
      { email: 'a@example.com', age: 30, active: false, joined: new Date('2020-03-24') },
      { email: 'b@example.com', age: 40 },
      'A4:isEmail,B4:min,C4:isBoolean',
    ]);
  });

  it('has no column whose rules are outside the groups that are asked for, and says so', async () => {
    class Staff {
      @IsEmail({}, { always: true }) email!: string;
      @IsInt({ groups: ['admin'] }) level!: number;
    }
    const groups = ['user'];
    expect(await importer.read(Staff, 'email\na@example.com', { groups })).toEqual([
      { email: 'a@example.com' },
    ]);
    expect((await importer.run(Staff, 'email,level\na@example.com,9', { groups })).warnings).toEqual([
      'These columns were ignored: "level".',
    ]);
  });

  it('needs only the columns that are not optional', async () => {
    expect(await outcomeOf(importer.read(Member, 'email\na@example.com'))).toMatch(
      /^missingColumn: .*column "age"\./,
    );
  });
});
