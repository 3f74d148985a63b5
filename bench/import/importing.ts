import { Module, type Type } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { type Lookup, RulesModule } from 'nestjs-rules';
import { RowImporter, RulesImportModule } from 'nestjs-rules/import';
import type { Read } from './reader.js';

// An empty store, so that `Unique` costs only what the library itself does.
const lookup: Lookup = { find: async ({ criteria }) => criteria.map(() => undefined) };

@Module({ imports: [RulesModule.forRoot({ lookup }), RulesImportModule.forRoot()] })
class BenchModule {}

export async function importing(type: Type<object>): Promise<Read> {
  const app = await NestFactory.createApplicationContext(BenchModule, { logger: ['error'] });
  const importer = app.get(RowImporter);
  return (path) => importer.run(type, path, { onBatch: () => undefined, onInvalid: () => undefined });
}
