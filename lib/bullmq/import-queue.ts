import { randomUUID } from 'node:crypto';
import { createReadStream } from 'node:fs';
import type { Readable } from 'node:stream';
import { Inject, Injectable, Optional } from '@nestjs/common';
import { IMPORT_OPTIONS, type RulesImportOptions } from '../import/import.options.js';
import { fileLocaleOf } from '../import/open-import.js';
import {
  type ImportLimits,
  type ImportSource,
  pastLimit,
  readImportLimits,
} from '../import/reading/options.js';
import { verifyReadOptions, verifySource } from '../import/reading/verify-options.js';
import { RulesConfigError } from '../rule/errors.js';
import { HandlerDirectory } from './handler-directory.js';
import { type EnqueueOptions, QUEUE_SETTINGS, type QueueSettings } from './import-queue.options.js';
import { ImportRecords } from './import-records.js';
import type { ImportStatus } from './import-status.js';
import { removeFiles, reportKey, sourceKey } from './import-storage.js';
import { FORMAT_VERSION, IMPORT_JOB } from './job-data.js';
import { QueueConnection } from './queue-connection.js';

/** Starts imports and tells how they stand, on any instance. While Redis is down, every method throws a 503. */
@Injectable()
export class ImportQueue {
  /** @internal */
  constructor(
    @Inject(QUEUE_SETTINGS) private readonly settings: QueueSettings,
    @Inject(QueueConnection) private readonly connection: QueueConnection,
    @Inject(ImportRecords) private readonly records: ImportRecords,
    @Inject(HandlerDirectory) private readonly handlers: HandlerDirectory,
    @Optional() @Inject(IMPORT_OPTIONS) private readonly defaults: RulesImportOptions = {},
  ) {}

  /** Copies the file to the storage, queues it for the handler of that name, and gives the import's id. */
  async enqueue(handler: string, source: ImportSource, options: EnqueueOptions = {}): Promise<string> {
    const { storage, worker } = this.settings;
    const known = this.handlers.get(handler);
    if (worker && known === undefined)
      throw new RulesConfigError(`No provider is marked @QueuedImport(${JSON.stringify(handler)}).`);
    verifySource(source);
    verifyReadOptions(options);
    fileLocaleOf(options);
    const { sheet, encoding, delimiter, locale, data } = options;
    // Throws now, rather than as a fault of Redis, for what JSON cannot hold.
    const stored = JSON.parse(JSON.stringify({ sheet, encoding, delimiter, locale, data })) as EnqueueOptions;
    const limits = readImportLimits(this.defaults.limits, known?.options.limits);

    // The storage may take a moment to start reading, and an error that nobody hears would end the process.
    (source as Partial<Readable>).on?.('error', () => undefined);
    const id = randomUUID();
    try {
      await storage.put(sourceKey(id), bytesWithin(limits, source));
      await this.records.create(id, handler);
      await this.connection.addJob(
        IMPORT_JOB,
        { version: FORMAT_VERSION, handler, options: stored },
        { jobId: id },
      );
      return id;
    } catch (error) {
      await Promise.allSettled([storage.remove(sourceKey(id)), this.records.remove(id)]);
      throw error;
    }
  }

  /** Gives `undefined` for an id that is unknown, removed or expired. */
  async status(id: string): Promise<ImportStatus | undefined> {
    const record = await this.records.read(id);
    if (record === undefined) return undefined;
    const { handler, state, progress, failedRows, hasReport, summary, error } = record;
    return { id, handler, state, progress, failedRows, hasReport, summary, error };
  }

  /** The report of a completed import in which rows failed. */
  async report(id: string): Promise<Readable | undefined> {
    return (await this.records.read(id))?.hasReport ? this.settings.storage.get(reportKey(id)) : undefined;
  }

  /** Stops an import before its next batch; what is written stays. Gives `false` if it has ended or is unknown. */
  async cancel(id: string): Promise<boolean> {
    if (await this.records.updateInState(id, 'waiting', { state: 'cancelled' })) {
      await this.settings.storage.remove(sourceKey(id));
      return true;
    }
    return this.records.updateInState(id, 'running', { cancelling: true });
  }

  /** Forgets an import and deletes its files, stopping it if need be. Gives `false` if it is unknown. */
  async remove(id: string): Promise<boolean> {
    // Only an id of our own making gets past this, and becomes a storage key.
    if (!(await this.records.remove(id))) return false;
    await removeFiles(this.settings.storage, id);
    return true;
  }
}

async function* bytesWithin(limits: ImportLimits, source: ImportSource): AsyncGenerator<Uint8Array> {
  const opened = typeof source === 'string' ? createReadStream(source) : source;
  let size = 0;
  for await (const chunk of ArrayBuffer.isView(opened) ? [opened] : opened) {
    const bytes = typeof chunk === 'string' ? Buffer.from(chunk) : (chunk as Uint8Array);
    if ((size += bytes.length) > limits.maxFileBytes) throw pastLimit(limits, 'maxFileBytes');
    yield bytes;
  }
}
