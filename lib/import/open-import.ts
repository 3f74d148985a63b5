import { batchSizeOf, type SeriesValidation } from '../engine/series-validation.js';
import { RulesConfigError } from '../rule/errors.js';
import type { Batch } from './batch.js';
import { ColumnConvention } from './cells/conventions.js';
import { cellConverter } from './cells/convert-cell.js';
import type { ColumnModel } from './columns.js';
import { type Header, HeaderFinder, isReportHeader, unknownHeadersIn } from './header.js';
import { ImportError } from './import.error.js';
import type { ImportOptions } from './import.options.js';
import { type CellRow, columnLetters } from './reading/cell.js';
import type { ImportLimits, ImportSource } from './reading/options.js';
import { openTable, type Table } from './reading/table.js';
import { RowChecker, type StartedRow } from './row-checker.js';

/** What an import needs to know of its class and application. */
export interface ImportPlan {
  readonly columns: readonly ColumnModel[];
  readonly limits: ImportLimits;
  readonly timeZone: string;
  /** Each pass has its own, so that it does not take its rows for repeats of the pass before. */
  validation(): SeriesValidation;
}

/** A file whose header has been found. Its rows can be checked in batches, more than once. */
export class OpenImport<T> {
  readonly warnings = new Set<string>();
  fraction: number | undefined;
  header!: Header;
  conventions!: ColumnConvention[];
  /** That of the file, if it is a CSV. */
  delimiter = ',';
  private table!: Table;

  private constructor(
    private readonly plan: ImportPlan,
    private readonly options: ImportOptions,
  ) {}

  /** Close what it gives. */
  static async open<T>(
    source: ImportSource,
    plan: ImportPlan,
    options: ImportOptions,
  ): Promise<OpenImport<T>> {
    const opened = new OpenImport<T>(plan, options);
    await opened.open(source);
    return opened;
  }

  /** A report may have been a CSV before it was saved as a workbook, and keeps a CSV's shifted rows in any case. */
  get readsAsCsv(): boolean {
    return this.table.format === 'csv' || this.header.cells.some(isReportHeader);
  }

  async *batches(): AsyncGenerator<Batch<T>> {
    const batchSize = batchSizeOf(this.options);
    const validation = this.plan.validation();
    const { header, conventions, readsAsCsv } = this;
    const converters = conventions.map((convention) =>
      cellConverter(convention, readsAsCsv, this.plan.timeZone),
    );
    const checker = new RowChecker<T>(header, conventions, converters, readsAsCsv, validation, (column) =>
      this.foundUnknown(`${columnLetters(column)}, which has no header`),
    );

    let index = 0;
    let rows: CellRow[] = [];
    let started: StartedRow[] = [];
    const finish = async (): Promise<Batch<T>> => {
      this.options.signal?.throwIfAborted();
      await validation.settle(started.map(({ run }) => run));
      const batch = { index: index++, rows, results: started.map((row) => checker.finish(row)) };
      [rows, started] = [[], []];
      return batch;
    };

    let before = 0;
    let read: number | undefined;
    for await (const some of this.table.pass((fraction) => void (read = fraction))) {
      for (let at = 0; at < some.length; at++) {
        const row = some[at];
        if (row.row <= header.row) continue;
        // A small file is read in one go, long before it is checked.
        if (read !== undefined) this.fraction = before + ((read - before) * (at + 1)) / some.length;
        started.push(checker.start(row) ?? (await this.startAfterSurvey(checker, row)));
        if (rows.push(row) === batchSize) yield await finish();
      }
      if (some.length > 0) before = read ?? 0;
    }
    this.fraction = 1;
    if (rows.length > 0) yield await finish();
  }

  close(): Promise<void> {
    return this.table.close();
  }

  private async open(source: ImportSource): Promise<void> {
    const { options, plan } = this;
    const locale = fileLocaleOf(options);
    const finder = new HeaderFinder(plan.columns, options.partial === true);
    const warn = (message: string): void => this.warn(message);

    this.table = await openTable(source, {
      ...options,
      limits: plan.limits,
      locale,
      warn,
      foundDelimiter: (delimiter) => void (this.delimiter = delimiter),
      countHeaders: (cells) => finder.count(cells),
    });
    try {
      this.header = await this.findHeader(finder);
      this.conventions = this.header.columns.map((column) => new ColumnConvention(column, locale, warn));
      const unknown = unknownHeadersIn(this.header);
      if (unknown !== '') this.foundUnknown(unknown);
    } catch (error) {
      await this.close();
      throw error;
    }
  }

  private foundUnknown(columns: string): void {
    if (this.options.unknown === 'reject')
      throw new ImportError('unknownColumn', `These columns are not allowed: ${columns}.`);
    this.warn(`These columns were ignored: ${columns}.`);
  }

  private warn(message: string): void {
    if (!this.warnings.has(message)) this.options.onWarning?.(message);
    this.warnings.add(message);
  }

  private async findHeader(finder: HeaderFinder): Promise<Header> {
    let top: CellRow[] = [];
    for await (const rows of this.table.pass()) {
      const header = finder.find((top = top.concat(rows)), false);
      if (header !== undefined) return header;
    }
    return finder.find(top, true) as Header;
  }

  private async startAfterSurvey(checker: RowChecker<T>, row: CellRow): Promise<StartedRow> {
    await ColumnConvention.survey(this.conventions, this.table, this.header);
    return checker.start(row) as StartedRow;
  }
}

/** Only a tag given for this file says how it is written; a browser's language does not. */
export function fileLocaleOf({ locale }: ImportOptions): string | undefined {
  if (typeof locale !== 'string' || locale === 'auto') return undefined;
  try {
    return Intl.NumberFormat.supportedLocalesOf(locale.replaceAll('_', '-'))[0];
  } catch {
    throw new RulesConfigError(`The locale "${locale}" is no language tag. Use one such as de-DE.`);
  }
}
