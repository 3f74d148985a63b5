import { randomUUID } from 'node:crypto';
import { mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { Redis } from 'ioredis';
import type { ImportQueue, ImportStatus } from 'nestjs-rules/bullmq';

/** A Redis prefix and a folder that belong to one test. */
export class Space {
  readonly url = process.env.REDIS_URL || 'redis://127.0.0.1:6379';
  readonly prefix = `nestjs-rules-test-${randomUUID()}`;
  readonly folder = mkdtempSync(join(tmpdir(), 'nestjs-rules-queue-'));
  readonly redis = new Redis(this.url, { retryStrategy: () => null });

  files(): string[] {
    return readdirSync(this.folder);
  }

  keys(pattern = '*'): Promise<string[]> {
    return this.redis.keys(`${this.prefix}:${pattern}`);
  }

  async remove(): Promise<void> {
    rmSync(this.folder, { recursive: true });
    for (const key of await this.keys()) await this.redis.del(key);
    this.redis.disconnect();
  }
}

export async function until<T>(find: () => T | Promise<T>): Promise<NonNullable<T>> {
  for (const end = Date.now() + 40_000; Date.now() < end; await setTimeout(20)) {
    const found = await find();
    if (found) return found;
  }
  throw new Error(`Waited in vain for ${find}`);
}

export async function ended(queue: ImportQueue, id: string): Promise<ImportStatus> {
  await until(async () => !['waiting', 'running'].includes((await queue.status(id))?.state ?? ''));
  return (await queue.status(id)) as ImportStatus;
}
