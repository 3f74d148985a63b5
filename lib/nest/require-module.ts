import { Inject } from '@nestjs/common';
import { ModulesContainer } from '@nestjs/core';
import { RulesConfigError } from '../rule/errors.js';
import { RULES_OPTIONS } from './rules.options.js';

const MODULES = Symbol('the modules of the application');

const verified = new WeakSet<ModulesContainer>();

/**
 * Stops an application that builds this class without importing `RulesModule`, where nothing would enforce
 * its decorators. Nest's property injection is the one hook that runs there.
 */
export function requireModule(prototype: object, decorator: string): void {
  if (MODULES in prototype) return;
  Object.defineProperty(prototype, MODULES, {
    set(this: object, modules: ModulesContainer) {
      if (verified.has(modules)) return;
      if (![...modules.values()].some((module) => module.providers.has(RULES_OPTIONS))) {
        throw new RulesConfigError(
          `${this.constructor.name} uses ${decorator}, but nothing enforces it. Add RulesModule.forRoot() to the root module's imports.`,
        );
      }
      verified.add(modules);
    },
  });
  Inject(ModulesContainer)(prototype, MODULES);
}
