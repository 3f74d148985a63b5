import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { type AddressInfo, createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { NotBlank } from 'nestjs-rules';
import {
  FolderStorage,
  type ImportHandler,
  ImportQueue,
  ImportQueueModule,
  type QueuedBatch,
  QueuedImport,
} from 'nestjs-rules/bullmq';
import { DataSource, Entity, PrimaryColumn } from 'typeorm';
import { startApp } from '../support/application.js';

@Entity()
class Product {
  @PrimaryColumn('text') name!: string;
}

@Entity()
class ImportedBatch {
  @PrimaryColumn('text') key!: string;
}

class ProductRow {
  @NotBlank() name!: string;
}

@QueuedImport('products', ProductRow, { batchSize: 500 })
class ProductImport implements ImportHandler<ProductRow> {
  constructor(private readonly database: DataSource) {}

  async onBatch(rows: ProductRow[], { key }: QueuedBatch): Promise<void> {
    await this.database.transaction(async (manager) => {
      if (await manager.existsBy(ImportedBatch, { key })) return;
      await manager.insert(ImportedBatch, { key });
      await manager.insert(Product, rows);
    });
  }
}

const database = new DataSource({ type: 'sqljs', entities: [Product, ImportedBatch], synchronize: true });
beforeAll(() => database.initialize());
afterAll(() => database.destroy());

it('writes a batch once, however often it comes', async () => {
  const batch = { key: 'id:0', importId: 'id', index: 0, rows: [2], data: undefined };
  for (let time = 0; time < 2; time++) await new ProductImport(database).onBatch([{ name: 'Tea' }], batch);
  expect(await database.manager.count(Product)).toBe(1);
});

// What it does with a real Redis is in test/services/import-queue.
it('starts while Redis is down, and refuses to enqueue', async () => {
  const hangsUp = createServer((socket) => socket.destroy());
  await once(hangsUp.listen(0, '127.0.0.1'), 'listening');
  const redisUrl = `redis://127.0.0.1:${(hangsUp.address() as AddressInfo).port}`;
  const sharedFolder = mkdtempSync(join(tmpdir(), 'nestjs-rules-queue-'));
  const { nest } = await startApp('express', {
    imports: [ImportQueueModule.forRoot({ url: redisUrl, storage: new FolderStorage(sharedFolder) })],
    providers: [ProductImport, { provide: DataSource, useValue: database }],
  });
  async function enqueue(queue: ImportQueue, upload: Buffer): Promise<string> {
    const id = await queue.enqueue('products', upload, { locale: 'de-DE', data: { userId: 7 } });
    return id;
  }
  try {
    await expect(enqueue(nest.get(ImportQueue), Buffer.from('name\nTea'))).rejects.toMatchObject({
      status: 503,
    });
  } finally {
    await nest.close();
    hangsUp.close();
    rmSync(sharedFolder, { recursive: true });
  }
});
