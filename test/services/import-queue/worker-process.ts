// A worker in a process of its own. It tells its parent when it has stopped at the place that it was given.
import 'reflect-metadata';
import { Inject, Module } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { Pattern, RulesModule, Unique } from 'nestjs-rules';
import { FolderStorage, ImportQueueModule, type QueuedBatch, QueuedImport } from 'nestjs-rules/bullmq';
import { TypeOrmLookup } from 'nestjs-rules/typeorm';
import { Column, DataSource, Entity, PrimaryGeneratedColumn } from 'typeorm';

const { url, prefix, folder, databaseUrl, stopAt } = JSON.parse(process.argv[2]) as Record<string, string>;

@Entity('items')
class Item {
  @PrimaryGeneratedColumn() id!: number;
  @Column('text') sku!: string;
}

class ItemRow {
  @Pattern(/sku-\d+/) @Unique(Item) sku!: string;
}

@QueuedImport('items', ItemRow, { batchSize: 10, report: 'csv' })
class ItemImport {
  constructor(@Inject(DataSource) private readonly database: DataSource) {}

  async onBatch(items: ItemRow[], { key, index }: QueuedBatch): Promise<void> {
    await this.database.transaction(async (manager) => {
      const added = await manager.query(
        'INSERT INTO batches VALUES ($1) ON CONFLICT DO NOTHING RETURNING key',
        [key],
      );
      if (added.length > 0) await manager.insert(Item, items);
      await this.stopIf(`before commit ${index}`);
    });
    await this.stopIf(`after commit ${index}`);
  }

  /** Only the first worker to get there stops. */
  private async stopIf(place: string): Promise<void> {
    if (place !== stopAt) return;
    const first = await this.database.query(
      'INSERT INTO stops VALUES ($1) ON CONFLICT DO NOTHING RETURNING place',
      [place],
    );
    if (first.length > 0) await new Promise(() => process.send?.('stopped'));
  }
}

@Module({
  imports: [
    RulesModule.forRoot({ lookup: TypeOrmLookup }),
    ImportQueueModule.forRoot({ url, prefix, storage: new FolderStorage(folder), worker: { lockMs: 1500 } }),
  ],
  providers: [
    ItemImport,
    {
      provide: DataSource,
      useFactory: () => new DataSource({ type: 'postgres', url: databaseUrl, entities: [Item] }).initialize(),
    },
  ],
})
class WorkerModule {}

const app = await NestFactory.create(WorkerModule, { logger: ['error'] });
await app.init();
process.once('message', async () => {
  await app.close();
  await app.get(DataSource).destroy();
  // No process.exit: the process ends only if nothing is left open.
  process.disconnect();
});
process.send?.('ready');
