import { deflateSync, inflateSync } from 'node:zlib';
import { Inject, Injectable } from '@nestjs/common';
import type { FailedRow } from '../import/import.options.js';
import { QUEUE_SETTINGS, type QueueSettings } from './import-queue.options.js';
import type { ImportState, ImportStatus } from './import-status.js';
import { FORMAT_VERSION } from './job-data.js';
import { QueueConnection } from './queue-connection.js';

/** An import's hash in Redis. Each field holds JSON. */
export interface ImportRecord extends Omit<ImportStatus, 'id'> {
  version: number;
  /** The token of the attempt that may write. */
  owner?: string;
  attempts?: number;
  cancelling?: boolean;
  /** Fixed at the first start, so that a deployment cannot move the borders of batches. */
  batchSize?: number;
  /** The number of batches that the handler has finished. */
  written?: number;
}

// ARGV: a field, the value that it must have, then the fields and values to set.
const SET_IF = `
if redis.call('HGET', KEYS[1], ARGV[1]) ~= ARGV[2] then return 0 end
redis.call('HSET', KEYS[#KEYS], unpack(ARGV, 3))
return 1`;

/** What is known of each import. Writes are conditional, which fences off a worker that lost its job. */
@Injectable()
export class ImportRecords {
  constructor(
    @Inject(QueueConnection) private readonly connection: QueueConnection,
    @Inject(QUEUE_SETTINGS) private readonly settings: QueueSettings,
  ) {}

  async create(id: string, handler: string): Promise<void> {
    const record: ImportRecord = {
      version: FORMAT_VERSION,
      handler,
      state: 'waiting',
      progress: { total: 0, valid: 0, invalid: 0, fraction: 0 },
      failedRows: [],
      hasReport: false,
    };
    await this.connection.use((redis) => redis.hset(this.keyOf(id), ...fieldsOf(record)));
  }

  async read(id: string): Promise<ImportRecord | undefined> {
    const fields = Object.entries(await this.connection.use((redis) => redis.hgetall(this.keyOf(id))));
    if (fields.length === 0) return undefined;
    return Object.fromEntries(fields.map(([name, json]) => [name, JSON.parse(json)])) as ImportRecord;
  }

  async isCancelling(id: string): Promise<boolean> {
    return (await this.connection.use((redis) => redis.hget(this.keyOf(id), 'cancelling'))) === 'true';
  }

  updateInState(id: string, state: ImportState, changes: Partial<ImportRecord>): Promise<boolean> {
    return this.setIf([this.keyOf(id)], fieldsOf({ state }), fieldsOf(changes));
  }

  updateAsOwner(id: string, owner: string, changes: Partial<ImportRecord>): Promise<boolean> {
    return this.setIf([this.keyOf(id)], fieldsOf({ owner }), fieldsOf(changes));
  }

  /** A batch's verdicts are its failed rows. Their messages repeat, so they are packed. */
  saveVerdicts(id: string, owner: string, batch: number, failed: readonly FailedRow[]): Promise<boolean> {
    const packed = deflateSync(toJson(failed)).toString('base64');
    return this.setIf([this.keyOf(id), this.verdictsKeyOf(id)], fieldsOf({ owner }), [String(batch), packed]);
  }

  async readVerdicts(id: string, batch: number): Promise<FailedRow[] | undefined> {
    const packed = await this.connection.use((redis) => redis.hget(this.verdictsKeyOf(id), String(batch)));
    if (packed === null) return undefined;
    return JSON.parse(inflateSync(Buffer.from(packed, 'base64')).toString()) as FailedRow[];
  }

  async removeVerdicts(id: string): Promise<void> {
    await this.connection.use((redis) => redis.del(this.verdictsKeyOf(id)));
  }

  async remove(id: string): Promise<boolean> {
    return (await this.connection.use((redis) => redis.del(this.keyOf(id), this.verdictsKeyOf(id)))) > 0;
  }

  private async setIf(keys: string[], condition: string[], fields: string[]): Promise<boolean> {
    const args = [...keys, ...condition, ...fields];
    return (await this.connection.use((redis) => redis.eval(SET_IF, keys.length, ...args))) === 1;
  }

  private keyOf(id: string): string {
    return `${this.settings.prefix}:import:${id}`;
  }

  private verdictsKeyOf(id: string): string {
    return `${this.settings.prefix}:import-verdicts:${id}`;
  }
}

function fieldsOf(record: Partial<ImportRecord>): string[] {
  return Object.entries(record).flatMap(([name, value]) =>
    value === undefined ? [] : [name, toJson(value)],
  );
}

function toJson(value: unknown): string {
  return JSON.stringify(value, (_key, each: unknown) => (typeof each === 'bigint' ? String(each) : each));
}
