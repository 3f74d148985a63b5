import { type DynamicModule, Module } from '@nestjs/common';
import { IMPORT_OPTIONS, type RulesImportOptions } from './import.options.js';
import { RowImporter } from './row-importer.js';

/** Provides `RowImporter`, beside `RulesModule`. Import it as it is, or with `forRoot` to set limits for all modules. */
@Module({ providers: [RowImporter], exports: [RowImporter] })
export class RulesImportModule {
  static forRoot(options: RulesImportOptions = {}): DynamicModule {
    const provider = { provide: IMPORT_OPTIONS, useValue: options };
    return { module: this, global: true, providers: [provider], exports: [provider] };
  }
}
