import { ConfigurableModuleBuilder, Global, Module } from '@nestjs/common';
import { DiscoveryModule } from '@nestjs/core';
import { RulesImportModule } from '../import/rules-import.module.js';
import { HandlerDirectory } from './handler-directory.js';
import { ImportQueue } from './import-queue.js';
import {
  type ImportQueueOptions,
  QUEUE_OPTIONS,
  QUEUE_SETTINGS,
  readSettings,
} from './import-queue.options.js';
import { ImportRecords } from './import-records.js';
import { ImportWorker } from './import-worker.js';
import { JobProcessor } from './job-processor.js';
import { QueueConnection } from './queue-connection.js';

const { ConfigurableModuleClass } = new ConfigurableModuleBuilder<ImportQueueOptions>({
  optionsInjectionToken: QUEUE_OPTIONS,
})
  .setClassMethodName('forRoot')
  .setFactoryMethodName('createImportQueueOptions')
  .build();

/** Provides `ImportQueue`, and works on its imports. Import it once, beside `RulesModule`, with `forRoot` or `forRootAsync`. */
@Global()
@Module({
  imports: [DiscoveryModule, RulesImportModule],
  providers: [
    { provide: QUEUE_SETTINGS, inject: [QUEUE_OPTIONS], useFactory: readSettings },
    HandlerDirectory,
    ImportQueue,
    ImportRecords,
    ImportWorker,
    JobProcessor,
    QueueConnection,
  ],
  exports: [ImportQueue],
})
export class ImportQueueModule extends ConfigurableModuleClass {}
