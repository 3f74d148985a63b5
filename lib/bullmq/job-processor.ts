import { randomUUID } from 'node:crypto';
import { Inject, Injectable, Logger } from '@nestjs/common';
import { ModuleRef } from '@nestjs/core';
import { type Job, UnrecoverableError } from 'bullmq';
import { batchSizeOf } from '../engine/series-validation.js';
import { ImportError } from '../import/import.error.js';
import { HandlerDirectory } from './handler-directory.js';
import { ImportAttempt, Interrupted } from './import-attempt.js';
import { type ImportWorkerOptions, QUEUE_SETTINGS, type QueueSettings } from './import-queue.options.js';
import { type ImportRecord, ImportRecords } from './import-records.js';
import { type ImportFailure, isFinal } from './import-status.js';
import { removeFiles, reportKey, sourceKey } from './import-storage.js';
import {
  EXPIRY_JOB,
  type ExpiryJobData,
  FORMAT_VERSION,
  type ImportJobData,
  versionFailureOf,
} from './job-data.js';
import { QueueConnection } from './queue-connection.js';

const SERVER_FAULT: ImportFailure = {
  code: 'serverFault',
  message: 'The import was given up after repeated faults on the server.',
};

/** Takes an import from one state to the next. The record decides, so any step can be repeated after a crash. */
@Injectable()
export class JobProcessor {
  private readonly logger = new Logger('ImportQueue');

  constructor(
    @Inject(QUEUE_SETTINGS)
    private readonly settings: QueueSettings & { worker: Required<ImportWorkerOptions> },
    @Inject(QueueConnection) private readonly connection: QueueConnection,
    @Inject(ImportRecords) private readonly records: ImportRecords,
    @Inject(HandlerDirectory) private readonly handlers: HandlerDirectory,
    @Inject(ModuleRef) private readonly application: ModuleRef,
  ) {}

  /** Gives the milliseconds after which the job is to run again, if it is not over. */
  async process(job: Job<unknown>, signal: AbortSignal): Promise<number | undefined> {
    if (signal.aborted) return 0;
    if (job.name === EXPIRY_JOB) {
      failWith(versionFailureOf(job.data));
      await this.forget((job.data as ExpiryJobData).id);
      return undefined;
    }
    const id = job.id as string;
    const before = await this.records.read(id);
    if (before !== undefined && !isFinal(before.state)) await this.attempt(id, job.data, before, signal);

    const after = await this.records.read(id);
    if (after !== undefined && !isFinal(after.state))
      return signal.aborted ? 0 : this.settings.worker.retryDelayMs;
    await (after === undefined ? this.forget(id) : this.tidy(id, after));
    failWith(after?.error ?? versionFailureOf(job.data));
    return undefined;
  }

  private async attempt(id: string, data: unknown, record: ImportRecord, signal: AbortSignal): Promise<void> {
    const { attempts = 0, written = 0 } = record;
    const handler = this.handlers.get(record.handler);
    const batchSize = record.batchSize ?? batchSizeOf(handler?.options ?? {});
    const owner = randomUUID();
    const claim = { state: 'running', owner, batchSize, attempts: attempts + 1 } as const;
    if (!(await this.records.updateInState(id, record.state, claim))) return;

    const update = async (changes: Partial<ImportRecord>): Promise<void> =>
      void (await this.records.updateAsOwner(id, owner, changes));
    const fail = (error: ImportFailure): Promise<void> => update({ state: 'failed', error });
    const unreadable = versionFailureOf(data);
    if (unreadable !== undefined) return fail(unreadable);
    if (record.cancelling) return update({ state: 'cancelled' });
    if (handler === undefined)
      return fail({
        code: 'unknownHandler',
        message: `The worker has no import handler "${record.handler}".`,
      });
    if (attempts >= this.settings.worker.attempts) return fail(SERVER_FAULT);

    try {
      const { options } = data as ImportJobData;
      const attempt = new ImportAttempt(
        { id, owner, handler, options, batchSize, written, signal },
        this.records,
        this.settings.storage,
        this.application,
      );
      await update(await attempt.run());
    } catch (error) {
      // Of the causes of an interruption, only a cancellation leaves this attempt the right to write.
      if (error instanceof Interrupted) return update({ state: 'cancelled' });
      // A deployment does not use up an attempt.
      if (signal.aborted) return update({ attempts });
      if (error instanceof ImportError) return fail({ code: error.code, message: error.message });
      this.logger.error(
        `Attempt ${attempts + 1} of the import ${id} failed`,
        (error as Error)?.stack ?? error,
      );
      if (attempts + 1 >= this.settings.worker.attempts) return fail(SERVER_FAULT);
    }
  }

  private async tidy(id: string, { hasReport }: ImportRecord): Promise<void> {
    const { storage, worker } = this.settings;
    await storage.remove(sourceKey(id));
    if (!hasReport) await storage.remove(reportKey(id));
    await this.records.removeVerdicts(id);
    // A key that merely expired would leave its report in the storage.
    const timing = { jobId: `${id}-expiry`, delay: worker.keepMs };
    await this.connection.addJob(EXPIRY_JOB, { version: FORMAT_VERSION, id }, timing);
  }

  private async forget(id: string): Promise<void> {
    await this.records.remove(id);
    await removeFiles(this.settings.storage, id);
  }
}

/** Shows the failure in BullMQ's own tools as well, without a retry. */
function failWith(failure: ImportFailure | undefined): void {
  if (failure !== undefined) throw new UnrecoverableError(`${failure.code}: ${failure.message}`);
}
