import { Inject } from '@nestjs/common';
import { ModuleRef, ModulesContainer } from '@nestjs/core';
import { RulesConfigError } from '../rule/errors.js';
import { RULES_OPTIONS } from './rules.options.js';

/** The application and the module that an instance was built in. */
export const APPLICATION = Symbol('the modules of the application');
export const MODULE = Symbol('the module');

export interface Hosted {
  readonly [APPLICATION]?: ModulesContainer;
  readonly [MODULE]?: ModuleRef;
}

const verified = new WeakSet<ModulesContainer>();

/**
 * Has Nest tell each instance of a class where it was built, and stops an application that does not import
 * `RulesModule`, where nothing would enforce its decorators. Property injection is the one hook that runs there.
 */
export function requireModule(prototype: object, decorator: string): void {
  if (APPLICATION in prototype) return;
  Object.defineProperty(prototype, APPLICATION, {
    set(this: object, modules: ModulesContainer) {
      if (
        !verified.has(modules) &&
        ![...modules.values()].some((module) => module.providers.has(RULES_OPTIONS))
      ) {
        throw new RulesConfigError(
          `${this.constructor.name} uses ${decorator}, but nothing enforces it. Add RulesModule.forRoot() to the root module's imports.`,
        );
      }
      verified.add(modules);
      hide(this, APPLICATION, modules);
    },
  });
  Object.defineProperty(prototype, MODULE, {
    set(this: object, moduleRef: ModuleRef) {
      hide(this, MODULE, moduleRef);
    },
  });
  Inject(ModulesContainer)(prototype, APPLICATION);
  Inject(ModuleRef)(prototype, MODULE);
}

/** Not enumerable, so that logging or copying the instance does not drag the application along. */
export function hide(instance: object, key: symbol, value: unknown): void {
  Object.defineProperty(instance, key, { value, writable: true, configurable: true });
}
