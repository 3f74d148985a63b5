import { Inject } from '@nestjs/common';
import { ModuleRef } from '@nestjs/core';
import { isHandler } from '../nest/transports/index.js';
import { type Method, methodsOf, replaceMethod } from '../nest/wrap-method.js';
import { type Class, isFields } from '../rule/kinds.js';
import type { AspectUse } from './aspect.js';
import { aspectsAt } from './method-aspects.js';
import { weave, wrap } from './weave.js';

const CLASS_ASPECTS = 'nestjs-rules:class-aspects';
const BUILT = Symbol('set when Nest has built the instance');
const CALLED_BY_NEST =
  /^(?:onModule(?:Init|Destroy)|onApplication(?:Bootstrap|Shutdown)|beforeApplicationShutdown)$/;

const upToDate = new WeakSet<Class>();

export function addClassAspect(type: Class, use: AspectUse): void {
  Reflect.defineMetadata(CLASS_ASPECTS, [...classAspectsOf(type), use], type);
  upToDate.delete(type);
  applyClassAspects(type);
  watchForSubclasses(type.prototype as object);
}

/**
 * Puts a class's aspects, inherited ones too, on those of its methods that lack them. A subclass is first seen when
 * the application starts, and by then the constructor of an `instance` may have bound the bare methods.
 */
export function applyClassAspects(type: Class, instance?: unknown): void {
  if (upToDate.has(type)) return;
  upToDate.add(type);
  const prototype = type.prototype as Record<string, Method>;
  for (const use of classAspectsOf(type)) {
    for (const name of coveredMethodsOf(prototype)) {
      if (aspectsAt(prototype, name)?.uses.includes(use)) continue;
      replaceMethod(prototype, name, (method) => weave(method, prototype, name, use));
      if (isFields(instance)) coverBoundMethod(instance, name, use);
    }
  }
}

/** In a class with handlers, only what is called from outside: its handlers, and what another decorator marks, as `@Cron` does. */
function coveredMethodsOf(prototype: Record<string, Method>): string[] {
  const names = [...methodsOf(prototype).keys()].filter((name) => !CALLED_BY_NEST.test(name));
  if (!names.some((name) => isHandler(prototype, name))) return names;
  const isForeign = (key: unknown): boolean => !String(key).startsWith('nestjs-rules:');
  return names.filter(
    (name) => isHandler(prototype, name) || Reflect.getOwnMetadataKeys(prototype[name]).some(isForeign),
  );
}

function coverBoundMethod(instance: Record<string, unknown>, name: string, use: AspectUse): void {
  const aspects = aspectsAt(Object.getPrototypeOf(instance) as object, name);
  if (aspects === undefined || !Object.hasOwn(instance, name) || typeof instance[name] !== 'function') return;
  instance[name] = wrap(instance[name] as Method, aspects.origin, use).bind(instance);
}

/** No scan finds the subclasses that a lazy module or `ModuleRef.create` builds, but property injection does. */
function watchForSubclasses(prototype: object): void {
  if (BUILT in prototype) return;
  Object.defineProperty(prototype, BUILT, {
    set(this: object) {
      applyClassAspects(this.constructor as Class, this);
    },
  });
  Inject(ModuleRef)(prototype, BUILT);
}

function classAspectsOf(type: Class): readonly AspectUse[] {
  return (Reflect.getMetadata(CLASS_ASPECTS, type) as AspectUse[] | undefined) ?? [];
}
