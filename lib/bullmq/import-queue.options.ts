import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { ImportOptions } from '../import/import.options.js';
import { RulesConfigError } from '../rule/errors.js';
import { FolderStorage } from './folder-storage.js';
import type { ImportStorage } from './import-storage.js';

/** How this process works on imports. */
export interface ImportWorkerOptions {
  /** Imports at a time. Default 1. */
  concurrency?: number;
  /** Starts of one import before it fails, counting those that a fault or a killed worker ended. Default 5. */
  attempts?: number;
  /** The pause after a fault. Default 5,000. */
  retryDelayMs?: number;
  /** A silent worker loses its import after one to three times this long. Default 30,000. */
  lockMs?: number;
  /** How long status and report outlive the import. Default one day. */
  keepMs?: number;
}

/** The options of `ImportQueueModule.forRoot`. */
export interface ImportQueueOptions {
  /** A `redis://` or `rediss://` URL. */
  url: string;
  /** Starts every Redis key. Default `'nestjs-rules'`. */
  prefix?: string;
  /** Default: a folder in the system's temporary one, which serves the processes of one machine. */
  storage?: ImportStorage;
  /** `false` for a process that only enqueues and reads. */
  worker?: ImportWorkerOptions | false;
  /** How long to wait for an answer from Redis. Default 5,000. */
  timeoutMs?: number;
}

/** What is known of one file. It wins over the handler's options. */
export interface EnqueueOptions extends Pick<ImportOptions, 'sheet' | 'encoding' | 'delimiter'> {
  locale?: string;
  /** Any JSON, such as who sent the file. Rules get it as `context.data`, and `onBatch` as `batch.data`. */
  data?: unknown;
}

export const QUEUE_OPTIONS = Symbol('ImportQueueModule options');
export const QUEUE_SETTINGS = Symbol('ImportQueueModule settings');

/** The options, checked and with their defaults. */
export interface QueueSettings extends Required<Omit<ImportQueueOptions, 'worker'>> {
  worker: Required<ImportWorkerOptions> | false;
}

export function readSettings(options: ImportQueueOptions): QueueSettings {
  const { url, prefix = 'nestjs-rules', timeoutMs = 5000, worker = {} } = options;
  // The URL is not shown: it may hold a password.
  if (!/^rediss?:\/\//.test(url) || !URL.canParse(url))
    throw new RulesConfigError('ImportQueueModule: url must be a redis:// or rediss:// URL.');
  const {
    concurrency = 1,
    attempts = 5,
    retryDelayMs = 5000,
    lockMs = 30_000,
    keepMs = 86_400_000,
  } = worker || {};
  const numbers = { concurrency, attempts, retryDelayMs, lockMs, keepMs };
  for (const [name, value] of Object.entries({ ...numbers, timeoutMs })) {
    if (!Number.isSafeInteger(value) || value < 1)
      throw new RulesConfigError(`ImportQueueModule: ${name} must be a whole number from 1.`);
  }
  const storage = options.storage ?? new FolderStorage(join(tmpdir(), 'nestjs-rules-imports'));
  return { url, prefix, timeoutMs, storage, worker: worker && numbers };
}
