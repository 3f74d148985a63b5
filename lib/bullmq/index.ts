export { FolderStorage } from './folder-storage.js';
export {
  type ImportHandler,
  type ImportHandlerOptions,
  type QueuedBatch,
  QueuedImport,
} from './import-handler.js';
export { ImportQueue } from './import-queue.js';
export { ImportQueueModule } from './import-queue.module.js';
export type { EnqueueOptions, ImportQueueOptions, ImportWorkerOptions } from './import-queue.options.js';
export type { ImportFailure, ImportState, ImportStatus } from './import-status.js';
export type { ImportStorage } from './import-storage.js';
