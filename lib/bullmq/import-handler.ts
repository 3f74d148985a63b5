import { applyDecorators, Injectable, SetMetadata } from '@nestjs/common';
import type { BatchInfo, ImportOptions } from '../import/import.options.js';
import type { Class } from '../rule/kinds.js';

/** Which batch a handler is given. */
export interface QueuedBatch extends BatchInfo {
  /** The same whenever this batch is handed over again. Store it with the rows, and skip a key that is stored. */
  key: string;
  importId: string;
  /** The `data` given to `enqueue`. */
  data: unknown;
}

/** Writes the valid rows of queued imports. */
export interface ImportHandler<T> {
  /** Gets the valid rows of each batch that has any, in order. The one in flight when a worker dies comes again. */
  onBatch(values: T[], batch: QueuedBatch): unknown;
}

/** How a handler's files are read and checked. */
export interface ImportHandlerOptions extends Omit<
  ImportOptions,
  'signal' | 'request' | 'transaction' | 'data' | 'onWarning' | 'report'
> {
  /** Checks the whole file first, and calls `onBatch` only if every row is valid. */
  allOrNothing?: boolean;
  /** The format of the report of failed rows, or `false` for none. Default `'xlsx'`. */
  report?: 'xlsx' | 'csv' | false;
}

export interface HandlerDeclaration {
  readonly name: string;
  readonly type: Class;
  readonly options: ImportHandlerOptions;
}

export const HANDLER_DECLARATION = 'nestjs-rules:import-handler';

/** Makes a provider the `ImportHandler` of the imports enqueued under `name`, whose rows are checked against `type`. */
export function QueuedImport(name: string, type: Class, options: ImportHandlerOptions = {}): ClassDecorator {
  const declaration: HandlerDeclaration = { name, type, options };
  return applyDecorators(Injectable(), SetMetadata(HANDLER_DECLARATION, declaration));
}
