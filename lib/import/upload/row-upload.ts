import { RulesConfigError } from '../../rule/errors.js';
import type { Class } from '../../rule/kinds.js';
import type { ImportOptions, ImportSummary, RowResult, RunOptions } from '../import.options.js';
import type { ImportSource } from '../reading/options.js';
import type { RowImporter } from '../row-importer.js';

/** An uploaded file that has not been read yet. Read it once, before the handler answers. */
export class RowUpload<T> implements AsyncIterable<RowResult<T>> {
  private isTaken = false;

  /** @internal */
  constructor(
    private readonly importer: RowImporter,
    private readonly type: Class<T>,
    private readonly file: () => Promise<ImportSource>,
    private readonly defaults: ImportOptions,
  ) {}

  /** As `RowImporter.rows`. These options win over the decorator's. */
  async *rows(options?: ImportOptions): AsyncGenerator<RowResult<T>, void> {
    yield* this.importer.rows(this.type, await this.take(), { ...this.defaults, ...options });
  }

  /** As `RowImporter.run`. These options win over the decorator's. */
  async run(options?: RunOptions<T>): Promise<ImportSummary> {
    return this.importer.run(this.type, await this.take(), { ...this.defaults, ...options });
  }

  [Symbol.asyncIterator](): AsyncGenerator<RowResult<T>, void> {
    return this.rows();
  }

  private take(): Promise<ImportSource> {
    if (this.isTaken) throw new RulesConfigError('An upload can be read only once.');
    this.isTaken = true;
    return this.file();
  }
}
