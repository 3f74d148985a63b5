import type { ModuleRef } from '@nestjs/core';
import { type Batch, deliver, tally } from '../import/batch.js';
import type { FailedRow, ImportCounts, ImportOptions } from '../import/import.options.js';
import { OpenImport } from '../import/open-import.js';
import { RowImporter } from '../import/row-importer.js';
import { Report } from '../import/writing/report.js';
import type { DeclaredHandler } from './handler-directory.js';
import type { EnqueueOptions } from './import-queue.options.js';
import type { ImportRecord, ImportRecords } from './import-records.js';
import { type ImportStorage, reportKey, sourceKey } from './import-storage.js';
import { ReplayValidation } from './replay-validation.js';

/** One start of one import. */
export interface Claim {
  readonly id: string;
  readonly owner: string;
  readonly handler: DeclaredHandler;
  readonly options: EnqueueOptions;
  readonly batchSize: number;
  /** Batches that earlier attempts finished. */
  readonly written: number;
  /** Aborted when the process shuts down. */
  readonly signal: AbortSignal;
}

/** The import was cancelled, removed, or taken over by another worker. */
export class Interrupted extends Error {}

const MAX_FAILED_ROWS = 100;

/**
 * Works through a file from its first row. A batch's verdicts are recorded before its handler hears of it, and an
 * attempt that finds them goes by them: so the same key always means the same rows, whatever has been written since.
 */
export class ImportAttempt {
  private readonly counts: ImportCounts = { total: 0, valid: 0, invalid: 0 };
  private readonly failedRows: FailedRow[] = [];
  /** The recorded verdicts of the batch that is being checked, by row. */
  private recorded: Map<number | undefined, FailedRow> | undefined;

  constructor(
    private readonly claim: Claim,
    private readonly records: ImportRecords,
    private readonly storage: ImportStorage,
    private readonly application: ModuleRef,
  ) {}

  /** Gives what the record of the completed import is to say. */
  async run(): Promise<Partial<ImportRecord>> {
    const { allOrNothing = false, report: format = 'xlsx' } = this.claim.handler.options;
    const { counts, failedRows } = this;
    const file = await this.open();
    const { id, signal } = this.claim;
    const report =
      format && new Report(file, format, (content) => this.storage.put(reportKey(id), content), signal);
    const progress = (pass: number): ImportRecord['progress'] => ({
      ...counts,
      fraction: file.fraction === undefined ? undefined : (pass + file.fraction) / (allOrNothing ? 2 : 1),
    });
    try {
      for await (const batch of this.judged(file)) {
        const hasNewRows = this.count(batch);
        if (report) await report.add(batch);
        // Progress stands still, rather than going back, while a new attempt catches up.
        if (batch.index < this.claim.written) continue;
        if (!allOrNothing) await this.deliver(batch);
        await this.update({
          written: allOrNothing ? undefined : batch.index + 1,
          progress: progress(0),
          failedRows: hasNewRows || batch.index === this.claim.written ? failedRows : undefined,
        });
      }
      if (allOrNothing && counts.invalid === 0) {
        for await (const batch of this.judged(file)) {
          if (batch.index < this.claim.written) continue;
          await this.deliver(batch);
          await this.update({ written: batch.index + 1, progress: progress(1) });
        }
      }
      const hasReport = report !== false && counts.invalid > 0;
      if (hasReport) await report.finish();
      const summary = { ...counts, warnings: [...file.warnings] };
      return { state: 'completed', summary, progress: { ...counts, fraction: 1 }, failedRows, hasReport };
    } finally {
      if (report) await report.discard();
      await file.close();
    }
  }

  private async open(): Promise<OpenImport<unknown>> {
    const { id, handler, batchSize, signal } = this.claim;
    const { report: _format, ...declared } = handler.options;
    const options: ImportOptions = { ...declared, ...this.claim.options, batchSize, signal };
    const plan = this.application.get(RowImporter, { strict: false }).planFor(handler.type, options);
    const validation = (): ReplayValidation =>
      new ReplayValidation(
        this.application,
        handler.type,
        { ...options, coerce: true },
        ({ position }) => position !== undefined && this.recorded?.has(position) === false,
      );
    const source = this.storage.pathOf?.(sourceKey(id)) ?? (await this.storage.get(sourceKey(id)));
    return OpenImport.open(source, { ...plan, validation }, options);
  }

  /** The file's batches, each with the verdicts that are on record for it. */
  private async *judged(file: OpenImport<unknown>): AsyncGenerator<Batch<unknown>> {
    const { id, owner, signal } = this.claim;
    await this.recall(0);
    for await (const batch of file.batches()) {
      signal.throwIfAborted();
      if (await this.records.isCancelling(id)) throw new Interrupted();
      const { recorded } = this;
      const results = batch.results.map((result) => recorded?.get(result.row) ?? result);
      const failed = results.filter((result) => !result.ok);
      // A status is made to be shown. The report has the cells.
      for (const violation of failed.flatMap(({ violations }) => violations)) delete violation.value;
      if (!(await this.records.saveVerdicts(id, owner, batch.index, failed))) throw new Interrupted();
      yield { ...batch, results };
      await this.recall(batch.index + 1);
    }
  }

  private async recall(batch: number): Promise<void> {
    const failed = await this.records.readVerdicts(this.claim.id, batch);
    this.recorded = failed && new Map(failed.map((row) => [row.row, row]));
  }

  /** Says whether the first failed rows have changed. */
  private count(batch: Batch<unknown>): boolean {
    const shown = tally(batch, this.counts).slice(0, MAX_FAILED_ROWS - this.failedRows.length);
    this.failedRows.push(...shown);
    return shown.length > 0;
  }

  private deliver(batch: Batch<unknown>): Promise<void> {
    const { id, handler, options } = this.claim;
    const queued = { key: `${id}:${batch.index}`, importId: id, data: options.data };
    return deliver(batch, (values, info) => handler.instance.onBatch(values, { ...queued, ...info }));
  }

  private async update(changes: Partial<ImportRecord>): Promise<void> {
    if (!(await this.records.updateAsOwner(this.claim.id, this.claim.owner, changes)))
      throw new Interrupted();
  }
}
