import type { ModuleRef } from '@nestjs/core';
import { type HostModule, moduleRefOf } from './provider-directory.js';

// Nest's metadata keys. They are the same in Nest 11 and 12, which export them from different places.
const KEYS = {
  guard: '__guards__',
  interceptor: '__interceptors__',
  pipe: '__pipes__',
  filter: '__exceptionFilters__',
};

type EnhancerKind = keyof typeof KEYS;

export function enhancersOf(kind: EnhancerKind, target: object): unknown[] {
  return (Reflect.getMetadata(KEYS[kind], target) as unknown[] | undefined) ?? [];
}

/** As `@UseGuards` or `@UseInterceptors` on a class or method, unless it is there already. */
export function addEnhancer(
  kind: EnhancerKind,
  target: object,
  enhancer: unknown,
  at: 'first' | 'last',
): void {
  const present = enhancersOf(kind, target);
  if (present.includes(enhancer)) return;
  Reflect.defineMetadata(
    KEYS[kind],
    at === 'first' ? [enhancer, ...present] : [...present, enhancer],
    target,
  );
}

/**
 * Puts an enhancer class into a module after Nest has scanned it. Metadata is shared by all applications in a
 * process, so it can only name the class; its instance tells application and module by its `ModuleRef`.
 */
export function provideEnhancer(
  kind: EnhancerKind,
  module: HostModule,
  Enhancer: new (moduleRef: ModuleRef) => object,
): void {
  // Nest builds it itself if an earlier application had put it into the metadata.
  if (module.injectables.has(Enhancer)) return;
  module.addInjectable({ provide: Enhancer, useValue: new Enhancer(moduleRefOf(module)) }, kind);
}
