import type { Readable } from 'node:stream';
import type { ImportStatus } from 'nestjs-rules/bullmq';

export const PRODUCT_IMPORT = 'products';
export const BATCH_SIZE = 500;

/** Runs imports of products: in this process, or through the queue. */
export abstract class ProductImports {
  /** Gives the import's id without waiting for it. */
  abstract start(file: Buffer, locale: string | undefined): Promise<string>;
  abstract status(id: string): Promise<ImportStatus | undefined>;
  abstract report(id: string): Promise<Readable | undefined>;
}
