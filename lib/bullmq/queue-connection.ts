import { Inject, Injectable, type OnApplicationShutdown, ServiceUnavailableException } from '@nestjs/common';
import { type ConnectionOptions, type JobsOptions, Queue } from 'bullmq';
import type { Redis } from 'ioredis';
import { Connection } from '../redis/connection.js';
import { obtain } from '../rule/kinds.js';
import { QUEUE_SETTINGS, type QueueSettings } from './import-queue.options.js';
import { type ExpiryJobData, type ImportJobData, QUEUE_NAME } from './job-data.js';

// These attempts are for Redis failing around an import. The worker counts the import's own.
const JOB_OPTIONS: JobsOptions = {
  attempts: 20,
  backoff: { type: 'exponential', delay: 1000 },
  removeOnComplete: true,
  removeOnFail: 1000,
};

/** Talks to Redis without ever waiting for it to come back, as BullMQ's own connections would. */
@Injectable()
export class QueueConnection implements OnApplicationShutdown {
  private readonly connection: Connection;
  // A Queue whose connection once failed to start stays broken, so each connection gets its own.
  private readonly queues = new WeakMap<Redis, Queue>();
  private isClosed = false;

  constructor(@Inject(QUEUE_SETTINGS) private readonly settings: QueueSettings) {
    this.connection = new Connection(settings.url, settings.timeoutMs);
  }

  async use<T>(action: (redis: Redis) => Promise<T>): Promise<T> {
    try {
      if (this.isClosed) throw new Error('The application has shut down.');
      return await this.connection.use(action);
    } catch (cause) {
      const message = 'The import queue cannot be reached';
      const body = { statusCode: 503, error: 'Service Unavailable', message, code: 'queueUnavailable' };
      throw new ServiceUnavailableException(body, { cause });
    }
  }

  async addJob(name: string, data: ImportJobData | ExpiryJobData, options: JobsOptions): Promise<void> {
    await this.use((redis) => this.queueOn(redis).add(name, data, { ...JOB_OPTIONS, ...options }));
  }

  onApplicationShutdown(): void {
    this.isClosed = true;
    this.connection.close();
  }

  private queueOn(redis: Redis): Queue {
    const options = { connection: redis as ConnectionOptions, prefix: this.settings.prefix };
    // Each error also reaches the call that met it.
    return obtain(this.queues, redis, () => new Queue(QUEUE_NAME, options).on('error', () => undefined));
  }
}
