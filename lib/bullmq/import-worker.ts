import { setImmediate, setTimeout } from 'node:timers/promises';
import {
  Inject,
  Injectable,
  Logger,
  type OnApplicationBootstrap,
  type OnModuleDestroy,
} from '@nestjs/common';
import { type ConnectionOptions, DelayedError, type Job, Worker } from 'bullmq';
import { Redis } from 'ioredis';
import { QUEUE_SETTINGS, type QueueSettings } from './import-queue.options.js';
import { QUEUE_NAME } from './job-data.js';
import { JobProcessor } from './job-processor.js';
import { messageOf } from '../rule/errors.js';

/** Runs BullMQ's worker for as long as the application lives. */
@Injectable()
export class ImportWorker implements OnApplicationBootstrap, OnModuleDestroy {
  private readonly logger = new Logger('ImportQueue');
  private readonly shutdown = new AbortController();
  private readonly inProgress = new Set<Promise<unknown>>();
  private running: { worker: Worker; redis: Redis } | undefined;

  constructor(
    @Inject(QUEUE_SETTINGS) private readonly settings: QueueSettings,
    @Inject(JobProcessor) private readonly processor: JobProcessor,
  ) {}

  onApplicationBootstrap(): void {
    const { url, prefix, worker: options } = this.settings;
    if (!options) return;
    const redis = new Redis(url, { maxRetriesPerRequest: null, disconnectTimeout: 0 });
    // The worker reports them, but stops listening before the connection is closed.
    redis.on('error', () => undefined);
    const worker = new Worker(QUEUE_NAME, (job, token) => this.process(job, token), {
      connection: redis as ConnectionOptions,
      prefix,
      concurrency: options.concurrency,
      lockDuration: options.lockMs,
      stalledInterval: options.lockMs,
      // BullMQ would fail the job without calling us, and leave its record and file. The processor counts instead.
      maxStalledCount: 1_000_000,
    });
    let lastMessage: string | undefined;
    worker.on('ready', () => (lastMessage = undefined));
    worker.on('error', (error) => {
      if (this.shutdown.signal.aborted || messageOf(error) === lastMessage) return;
      this.logger.error((lastMessage = messageOf(error)));
    });
    this.running = { worker, redis };
  }

  /** Lets the batch in flight finish, while the database is still open, and hands the rest back to the queue. */
  async onModuleDestroy(): Promise<void> {
    if (this.running === undefined) return;
    const { worker, redis } = this.running;
    this.running = undefined;
    this.shutdown.abort();
    await worker.pause(true);
    await Promise.allSettled(this.inProgress);

    // BullMQ's gentle close waits for Redis without end. So its last commands get a moment, and then it is forced.
    await setImmediate();
    if (redis.status === 'ready')
      await Promise.race([
        redis.ping().catch(() => undefined),
        setTimeout(this.settings.timeoutMs, undefined, { ref: false }),
      ]);
    await worker.close(true);
    redis.disconnect();
  }

  private async process(job: Job<unknown>, token: string | undefined): Promise<void> {
    const work = this.processor.process(job, this.shutdown.signal);
    this.inProgress.add(work);
    const delayMs = await work.finally(() => this.inProgress.delete(work));
    if (delayMs === undefined) return;
    await job.moveToDelayed(Date.now() + delayMs, token);
    throw new DelayedError();
  }
}
