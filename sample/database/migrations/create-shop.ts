import { type MigrationInterface, type QueryRunner, Table, type TableColumnOptions } from 'typeorm';

const generatedId: TableColumnOptions = {
  name: 'id',
  type: 'integer',
  isPrimary: true,
  isGenerated: true,
  generationStrategy: 'increment',
};

/** Existing databases have run this: change the schema with a further migration, never here. */
export class CreateShop implements MigrationInterface {
  // TypeORM orders migrations by the timestamp that ends their name.
  readonly name = 'CreateShop1700000000000';

  async up(runner: QueryRunner): Promise<void> {
    await runner.createTable(
      new Table({
        name: 'users',
        columns: [
          generatedId,
          { name: 'name', type: 'text' },
          { name: 'email', type: 'text' },
          { name: 'phone', type: 'text', isNullable: true },
        ],
        uniques: [
          { name: 'users_name_key', columnNames: ['name'] },
          { name: 'users_email_key', columnNames: ['email'] },
          { name: 'users_phone_key', columnNames: ['phone'] },
        ],
      }),
    );
    await runner.createTable(
      new Table({
        name: 'products',
        columns: [
          { name: 'id', type: 'text', isPrimary: true },
          { name: 'name', type: 'text' },
          { name: 'priceCents', type: 'integer' },
        ],
      }),
    );
    await runner.createTable(
      new Table({
        name: 'orders',
        columns: [generatedId, { name: 'userId', type: 'integer' }, { name: 'lines', type: 'text' }],
        foreignKeys: [
          {
            name: 'orders_user_fkey',
            columnNames: ['userId'],
            referencedTableName: 'users',
            referencedColumnNames: ['id'],
          },
        ],
      }),
    );
  }

  async down(runner: QueryRunner): Promise<void> {
    for (const table of ['orders', 'products', 'users']) await runner.dropTable(table);
  }
}
