import { PassThrough, type Readable } from 'node:stream';
import type { Batch } from '../batch.js';
import type { OpenImport } from '../open-import.js';
import { encode } from './encode.js';
import { ReportLayout } from './report-layout.js';
import type { FileFormat, SheetRow } from './sheet.js';

/** Takes the whole of a report's bytes, and keeps nothing if they fail. */
export type ReportSink = (content: Readable) => Promise<void>;

interface Writing {
  readonly rows: PassThrough;
  stop(reason: unknown): void;
  readonly stored: Promise<void>;
}

/** Writes an import's failed rows as they come. Its sink hears nothing before the first, or the end. */
export class Report {
  private readonly layout: ReportLayout;
  private writing: Writing | undefined;
  private failure: { error: unknown } | undefined;
  private wake: (() => void) | undefined;

  constructor(
    private readonly file: OpenImport<unknown>,
    private readonly format: FileFormat,
    private readonly sink: ReportSink,
    private readonly signal: AbortSignal | undefined,
  ) {
    this.layout = new ReportLayout(file, format);
  }

  async add({ rows, results }: Batch<unknown>): Promise<void> {
    const failed = results.flatMap((result, at): SheetRow[] =>
      result.ok ? [] : [this.layout.rowOf(rows[at], result)],
    );
    if (failed.length > 0 && this.failure === undefined) {
      const writing = this.start();
      await new Promise<void>((resolve) => writing.rows.write(failed, (this.wake = () => resolve())));
    }
    if (this.failure !== undefined) throw this.failure.error;
  }

  async finish(): Promise<void> {
    const { rows, stored } = this.start();
    rows.end();
    await stored;
    if (this.failure !== undefined) throw this.failure.error;
  }

  /** Does nothing to a report that is finished. */
  async discard(): Promise<void> {
    if (this.writing === undefined || this.writing.rows.writableEnded) return;
    this.writing.stop(new Error('The import ended before its report did.'));
    await this.writing.stored;
  }

  private start(): Writing {
    if (this.writing !== undefined) return this.writing;
    this.signal?.throwIfAborted();
    const rows = new PassThrough({ objectMode: true, highWaterMark: 1 });
    const content = encode(
      { columns: this.layout.columns, rows, delimiter: this.file.delimiter },
      this.format,
    );
    // The sink may take a moment to start listening.
    content.on('error', () => undefined);
    const stop = (reason: unknown): void => {
      content.destroy(reason as Error);
      // The encoder may be waiting for rows, and cannot end until it has an answer.
      rows.destroy();
    };
    const abort = (): void => stop(this.signal?.reason);
    this.signal?.addEventListener('abort', abort);
    const stored = this.sink(content)
      .catch((error: unknown) => {
        this.failure = { error: this.signal?.aborted ? this.signal.reason : error };
        stop(error);
        this.wake?.();
      })
      .finally(() => this.signal?.removeEventListener('abort', abort));
    return (this.writing = { rows, stop, stored });
  }
}
