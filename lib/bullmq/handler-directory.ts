import { Inject, Injectable, type OnModuleInit } from '@nestjs/common';
import { DiscoveryService } from '@nestjs/core';
import { RowImporter } from '../import/row-importer.js';
import { locating, RulesConfigError } from '../rule/errors.js';
import { HANDLER_DECLARATION, type HandlerDeclaration, type ImportHandler } from './import-handler.js';

export interface DeclaredHandler extends HandlerDeclaration {
  readonly instance: ImportHandler<unknown>;
}

/** Finds the application's `@QueuedImport` providers, and their mistakes, at start-up. */
@Injectable()
export class HandlerDirectory implements OnModuleInit {
  private readonly byName = new Map<string, DeclaredHandler>();

  constructor(
    @Inject(DiscoveryService) private readonly discovery: DiscoveryService,
    @Inject(RowImporter) private readonly importer: RowImporter,
  ) {}

  onModuleInit(): void {
    for (const provider of this.discovery.getProviders()) {
      const instance = provider.instance as ImportHandler<unknown> | undefined;
      const type: unknown = instance?.constructor;
      if (instance === undefined || typeof type !== 'function' || provider.isAlias) continue;
      const declared = Reflect.getMetadata(HANDLER_DECLARATION, type) as HandlerDeclaration | undefined;
      if (declared === undefined) continue;
      locating(type.name, () => {
        if (!provider.isDependencyTreeStatic() || provider.isTransient)
          throw new RulesConfigError('an import handler must be a singleton, since a job has no request.');
        this.add({ ...declared, instance });
      });
    }
  }

  get(name: string): DeclaredHandler | undefined {
    return this.byName.get(name);
  }

  private add(handler: DeclaredHandler): void {
    const { name, type, instance } = handler;
    const { report: _format, ...options } = handler.options;
    const { batchSize = 1 } = options;
    if (typeof instance.onBatch !== 'function') throw new RulesConfigError('it needs an onBatch method.');
    if (this.byName.has(name)) throw new RulesConfigError(`another import handler is called "${name}".`);
    if (!Number.isInteger(batchSize) || batchSize < 1)
      throw new RulesConfigError('batchSize must be a whole number from 1.');
    this.importer.planFor(type, options);
    this.byName.set(name, handler);
  }
}
