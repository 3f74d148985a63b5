import { DataSource } from 'typeorm';
import { useShop } from './shop.js';

const { app } = useShop();

describe('the sample shop: migrations', () => {
  it('build the schema that the entities describe', async () => {
    const { upQueries } = await app().get(DataSource).driver.createSchemaBuilder().log();
    expect(upQueries.map(({ query }) => query)).toEqual([]);
  });
});
