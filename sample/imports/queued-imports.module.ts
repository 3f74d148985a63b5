import { Module } from '@nestjs/common';
import { TypeOrmModule } from '@nestjs/typeorm';
import { FolderStorage, ImportQueueModule, type ImportQueueOptions } from 'nestjs-rules/bullmq';
import { RulesImportModule } from 'nestjs-rules/import';
import { ImportedBatch } from './imported-batch.entity.js';
import { ProductImportHandler } from './product-import.handler.js';
import { ProductImportsController } from './product-imports.controller.js';
import { ProductImports } from './product-imports.js';
import { QueuedProductImports } from './queued-product-imports.js';

function queueOptions(): ImportQueueOptions {
  const { REDIS_URL = '', REDIS_PREFIX, IMPORT_FOLDER } = process.env;
  const storage = IMPORT_FOLDER ? new FolderStorage(IMPORT_FOLDER) : undefined;
  return { url: REDIS_URL, prefix: REDIS_PREFIX || 'shop', storage };
}

@Module({
  imports: [
    RulesImportModule,
    ImportQueueModule.forRootAsync({ useFactory: queueOptions }),
    TypeOrmModule.forFeature([ImportedBatch]),
  ],
  controllers: [ProductImportsController],
  providers: [ProductImportHandler, { provide: ProductImports, useClass: QueuedProductImports }],
})
export class QueuedImportsModule {}
