import { type ImportHandler, type QueuedBatch, QueuedImport } from 'nestjs-rules/bullmq';
import { DataSource } from 'typeorm';
import { CreateProduct } from '../products/create-product.dto.js';
import { Product } from '../products/product.entity.js';
import { ImportedBatch } from './imported-batch.entity.js';
import { BATCH_SIZE, PRODUCT_IMPORT } from './product-imports.js';

/** Writes each batch with its key in one transaction, so that one that comes again is not written twice. */
@QueuedImport(PRODUCT_IMPORT, CreateProduct, { batchSize: BATCH_SIZE })
export class ProductImportHandler implements ImportHandler<CreateProduct> {
  constructor(private readonly database: DataSource) {}

  async onBatch(products: CreateProduct[], { key }: QueuedBatch): Promise<void> {
    await this.database.transaction(async (manager) => {
      if (await manager.existsBy(ImportedBatch, { key })) return;
      await manager.insert(ImportedBatch, { key });
      await manager.insert(Product, products);
    });
  }
}
