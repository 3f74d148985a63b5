import { randomUUID } from 'node:crypto';
import { PassThrough, Readable } from 'node:stream';
import { Injectable, Logger, type OnModuleDestroy } from '@nestjs/common';
import { InjectRepository } from '@nestjs/typeorm';
import type { ImportStatus } from 'nestjs-rules/bullmq';
import { ImportError, RowImporter } from 'nestjs-rules/import';
import { Repository } from 'typeorm';
import { CreateProduct } from '../products/create-product.dto.js';
import { Product } from '../products/product.entity.js';
import { BATCH_SIZE, PRODUCT_IMPORT, type ProductImports } from './product-imports.js';

const MAX_ENDED = 20;
const MAX_FAILED_ROWS = 100;

interface LocalImport {
  status: ImportStatus;
  report: Buffer[];
}

/** Runs imports in this process, one after the other, and keeps their outcome in memory. */
@Injectable()
export class LocalProductImports implements ProductImports, OnModuleDestroy {
  private readonly imports = new Map<string, LocalImport>();
  private readonly ended: string[] = [];
  private readonly shutdown = new AbortController();
  private last: Promise<void> = Promise.resolve();

  constructor(
    private readonly importer: RowImporter,
    @InjectRepository(Product) private readonly products: Repository<Product>,
  ) {}

  async start(file: Buffer, locale: string | undefined): Promise<string> {
    const id = randomUUID();
    const progress = { total: 0, valid: 0, invalid: 0, fraction: 0 };
    const started: LocalImport = {
      status: { id, handler: PRODUCT_IMPORT, state: 'waiting', progress, failedRows: [], hasReport: false },
      report: [],
    };
    this.imports.set(id, started);
    this.last = this.last.then(async () => {
      await this.run(started, file, locale).catch((error: unknown) => this.fail(started.status, error));
      if (this.ended.push(id) > MAX_ENDED) this.imports.delete(this.ended.shift() as string);
    });
    return id;
  }

  async status(id: string): Promise<ImportStatus | undefined> {
    return this.imports.get(id)?.status;
  }

  async report(id: string): Promise<Readable | undefined> {
    const found = this.imports.get(id);
    return found?.status.hasReport ? Readable.from(found.report) : undefined;
  }

  async onModuleDestroy(): Promise<void> {
    this.shutdown.abort();
    await this.last;
  }

  private async run(
    { status, report }: LocalImport,
    file: Buffer,
    locale: string | undefined,
  ): Promise<void> {
    status.state = 'running';
    const summary = await this.importer.run(CreateProduct, file, {
      locale,
      batchSize: BATCH_SIZE,
      signal: this.shutdown.signal,
      report: { format: 'xlsx', to: new PassThrough().on('data', (chunk: Buffer) => report.push(chunk)) },
      onBatch: (products) => this.products.insert(products),
      onInvalid: (row) => {
        if (status.failedRows.length === MAX_FAILED_ROWS) return;
        status.failedRows.push({
          ...row,
          violations: row.violations.map(({ value: _value, ...shown }) => shown),
        });
      },
      onProgress: (progress) => (status.progress = progress),
    });
    status.progress.fraction = 1;
    Object.assign(status, { state: 'completed', summary, hasReport: summary.invalid > 0 });
  }

  private fail(status: ImportStatus, error: unknown): void {
    status.state = 'failed';
    if (error instanceof ImportError) {
      status.error = { code: error.code, message: error.message };
      return;
    }
    status.error = { code: 'serverFault', message: 'The import met a fault on the server.' };
    if (!this.shutdown.signal.aborted) Logger.error(error, 'ProductImports');
  }
}
