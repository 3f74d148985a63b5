import type { Readable } from 'node:stream';
import { Injectable } from '@nestjs/common';
import { ImportQueue, type ImportStatus } from 'nestjs-rules/bullmq';
import { PRODUCT_IMPORT, type ProductImports } from './product-imports.js';

/** Any instance of the shop may work on an import, and any can tell how it stands. */
@Injectable()
export class QueuedProductImports implements ProductImports {
  constructor(private readonly queue: ImportQueue) {}

  start(file: Buffer, locale: string | undefined): Promise<string> {
    return this.queue.enqueue(PRODUCT_IMPORT, file, { locale });
  }

  status(id: string): Promise<ImportStatus | undefined> {
    return this.queue.status(id);
  }

  report(id: string): Promise<Readable | undefined> {
    return this.queue.report(id);
  }
}
