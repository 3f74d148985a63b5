import type { FailedRow, ImportProgress, ImportSummary } from '../import/import.options.js';

/** Where an import stands. The last three are final. */
export type ImportState = 'waiting' | 'running' | 'completed' | 'failed' | 'cancelled';

/** Why an import failed. Fit to show to whoever sent the file: the cause of a server fault is only logged. */
export interface ImportFailure {
  /** An `ImportError`'s code, or `unknownVersion`, `unknownHandler` or `serverFault`. */
  code: string;
  message: string;
}

/** What any instance can tell about an import. */
export interface ImportStatus {
  id: string;
  handler: string;
  state: ImportState;
  progress: ImportProgress;
  /** The first 100 rows that failed so far. */
  failedRows: FailedRow[];
  hasReport: boolean;
  /** Once it has completed. */
  summary?: ImportSummary;
  /** Once it has failed. */
  error?: ImportFailure;
}

export function isFinal(state: ImportState): boolean {
  return state !== 'waiting' && state !== 'running';
}
