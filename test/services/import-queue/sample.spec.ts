import { ImportQueue } from 'nestjs-rules/bullmq';
import { DataSource } from 'typeorm';
import { describeImports } from '../../sample/import-cases.js';
import { useShop } from '../../sample/shop.js';
import { createDatabase } from '../database/servers.js';
import { Space } from './space.js';

let space: Space;
let database: Awaited<ReturnType<typeof createDatabase>>;

beforeEach(async () => {
  database = await createDatabase('postgres');
  space = new Space();
});
afterEach(() => Promise.all([space.remove(), database.drop()]));

describe('the sample shop: imports through the queue', () => {
  const shop = useShop(() => ({
    DATABASE_URL: database.options.url,
    REDIS_URL: space.url,
    REDIS_PREFIX: space.prefix,
    IMPORT_FOLDER: space.folder,
  }));
  describeImports(shop);

  it('has the queue, and the table that its entity describes', async () => {
    expect(shop.app().get(ImportQueue)).toBeInstanceOf(ImportQueue);
    const { upQueries } = await shop.app().get(DataSource).driver.createSchemaBuilder().log();
    expect(upQueries.map(({ query }) => query)).toEqual([]);
  });
});
