import type { EnqueueOptions } from './import-queue.options.js';
import type { ImportFailure } from './import-status.js';

export const QUEUE_NAME = 'imports';
export const IMPORT_JOB = 'import';
export const EXPIRY_JOB = 'expire';

/** Covers the job's data and the import's record. Raise it with any change that a running worker would misread. */
export const FORMAT_VERSION = 1;

/** The data of an `import` job, whose id is the import's. */
export interface ImportJobData {
  version: typeof FORMAT_VERSION;
  handler: string;
  options: EnqueueOptions;
}

/** The data of an `expire` job. */
export interface ExpiryJobData {
  version: typeof FORMAT_VERSION;
  id: string;
}

export function versionFailureOf(data: unknown): ImportFailure | undefined {
  const version = (data as { version?: unknown } | null)?.version;
  if (version === FORMAT_VERSION) return undefined;
  return {
    code: 'unknownVersion',
    message: `The job has format version ${JSON.stringify(version)}, but this worker reads only version ${FORMAT_VERSION}. Update the workers.`,
  };
}
