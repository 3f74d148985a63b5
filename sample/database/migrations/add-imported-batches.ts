import { type MigrationInterface, type QueryRunner, Table } from 'typeorm';

/** Keeps the keys of the batches that queued imports have written. */
export class AddImportedBatches implements MigrationInterface {
  readonly name = 'AddImportedBatches1700000001000';

  async up(runner: QueryRunner): Promise<void> {
    await runner.createTable(
      new Table({ name: 'imported_batches', columns: [{ name: 'key', type: 'text', isPrimary: true }] }),
    );
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.dropTable('imported_batches');
  }
}
