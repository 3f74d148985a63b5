import { Inject, Injectable, type OnApplicationBootstrap, type OnModuleInit } from '@nestjs/common';
import { DiscoveryService } from '@nestjs/core';
import { RowImporter } from '../import/row-importer.js';
import { requireFormat } from '../import/writing/sheet.js';
import { locating, RulesConfigError } from '../rule/errors.js';
import { HANDLER_DECLARATION, type HandlerDeclaration, type ImportHandler } from './import-handler.js';

export interface DeclaredHandler extends HandlerDeclaration {
  readonly instance: ImportHandler<unknown>;
}

/** Finds the application's `@QueuedImport` providers, and their mistakes, at start-up. */
@Injectable()
export class HandlerDirectory implements OnModuleInit, OnApplicationBootstrap {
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

  /** By now, all validators are registered. */
  onApplicationBootstrap(): void {
    for (const { type, options: declared, instance } of this.byName.values()) {
      const { report = 'xlsx', ...options } = declared;
      locating(instance.constructor.name, () => {
        if (report !== false) requireFormat(report);
        this.importer.verify(type, options);
      });
    }
  }

  get(name: string): DeclaredHandler | undefined {
    return this.byName.get(name);
  }

  private add(handler: DeclaredHandler): void {
    const { name, instance } = handler;
    if (typeof instance.onBatch !== 'function') throw new RulesConfigError('it needs an onBatch method.');
    if (this.byName.has(name)) throw new RulesConfigError(`another import handler is called "${name}".`);
    this.byName.set(name, handler);
  }
}
