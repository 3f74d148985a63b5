import { Inject, Injectable, Optional } from '@nestjs/common';
import { batchSizeOf } from '../engine/series-validation.js';
import { RulesService } from '../nest/rules.service.js';
import type { Class } from '../rule/kinds.js';
import { type Batch, deliver, tally } from './batch.js';
import { columnsOf } from './columns.js';
import { ImportError } from './import.error.js';
import {
  IMPORT_OPTIONS,
  type ImportCounts,
  type ImportOptions,
  type ImportSummary,
  type RowResult,
  type RulesImportOptions,
  type RunOptions,
  type TemplateOptions,
} from './import.options.js';
import { fileLocaleOf, type ImportPlan, OpenImport } from './open-import.js';
import { type ImportSource, readImportLimits } from './reading/options.js';
import { verifyReadOptions } from './reading/verify-options.js';
import { Report } from './writing/report.js';
import { readReportOption } from './writing/report-option.js';
import { requireFormat } from './writing/sheet.js';
import { templateOf } from './writing/template.js';

/** Checks the rows of a CSV file or XLSX workbook against a class. */
@Injectable()
export class RowImporter {
  /** @internal */
  constructor(
    @Inject(RulesService) private readonly rules: RulesService,
    @Optional() @Inject(IMPORT_OPTIONS) private readonly defaults: RulesImportOptions = {},
  ) {
    readImportLimits(defaults.limits);
  }

  /** One result for each row that is not empty, in order. The file is read no faster than they are taken. */
  async *rows<T>(
    type: Class<T>,
    source: ImportSource,
    options: ImportOptions = {},
  ): AsyncGenerator<RowResult<T>, void> {
    const file = await this.open(type, source, options);
    try {
      for await (const { results } of file.batches()) {
        for (const result of results) {
          options.signal?.throwIfAborted();
          yield result;
        }
      }
    } finally {
      await file.close();
    }
  }

  /** Checks the whole file, and hands the valid rows to `onBatch`. */
  async run<T>(type: Class<T>, source: ImportSource, options: RunOptions<T> = {}): Promise<ImportSummary> {
    const { onBatch, onInvalid, onProgress, allOrNothing = false } = options;
    const { mode, target } = await readReportOption(options.report);
    const file = await this.open(type, source, { ...options, report: mode });
    const report = target && new Report(file, target.format, target.sink, options.signal);
    try {
      const counts: ImportCounts = { total: 0, valid: 0, invalid: 0 };
      const passes = allOrNothing && onBatch !== undefined ? 2 : 1;
      const progress = (pass: number): unknown =>
        onProgress?.({
          ...counts,
          fraction: file.fraction === undefined ? undefined : (pass + file.fraction) / passes,
        });

      for await (const batch of file.batches()) {
        const failed = tally(batch, counts);
        if (onInvalid !== undefined) for (const row of failed) await onInvalid(row);
        await report?.add(batch);
        if (!allOrNothing) await deliver(batch, onBatch);
        await progress(0);
      }
      await report?.finish();
      if (passes === 2 && counts.invalid === 0) {
        for await (const batch of file.batches()) {
          refuseChange(batch);
          await deliver(batch, onBatch);
          await progress(1);
        }
      }
      return { ...counts, warnings: [...file.warnings] };
    } finally {
      await report?.discard();
      await file.close();
    }
  }

  /** An empty file with the class's headers, for people to fill in. */
  async template(type: Class, { format = 'xlsx', ...options }: TemplateOptions = {}): Promise<Buffer> {
    return templateOf(this.planFor(type, options).columns, requireFormat(format), fileLocaleOf(options));
  }

  /** @internal Throws for mistakes that need no file to be seen. */
  verify(type: Class, options: ImportOptions): void {
    fileLocaleOf(options);
    verifyReadOptions(options);
    this.planFor(type, options).validation().verify();
  }

  /** @internal */
  planFor(type: Class, options: ImportOptions): ImportPlan {
    batchSizeOf(options);
    const checking = { ...options, coerce: true };
    const first = this.rules.series(type, checking, true);
    return {
      columns: columnsOf(type, (label) => first.translate(label), first.foreignOptions),
      limits: readImportLimits(this.defaults.limits, options.limits),
      timeZone: first.timeZone,
      validation: () => first.anew(),
    };
  }

  private open<T>(type: Class<T>, source: ImportSource, options: ImportOptions): Promise<OpenImport<T>> {
    return OpenImport.open(source, this.planFor(type, options), options);
  }
}

function refuseChange({ results }: Batch<unknown>): void {
  const failed = results.find((result) => !result.ok);
  if (failed === undefined) return;
  throw new ImportError(
    'changedMeanwhile',
    `Row ${failed.row} was valid a moment ago, but is not any more: ${failed.violations[0].message}.`,
  );
}
