import { type Method, prototypesOf } from '../nest/wrap-method.js';
import type { AspectUse, Origin } from './aspect.js';

/** All aspects on a method, whatever other wrappers stand between them. */
export interface MethodAspects {
  readonly origin: Origin;
  /** By stage, then as written. */
  readonly uses: readonly AspectUse[];
}

const ASPECTS = 'nestjs-rules:aspects';

/** The aspects of the method that a class has or inherits under this name. */
export function aspectsAt(prototype: object, name: string): MethodAspects | undefined {
  const holder = holderOf(prototype, name);
  const recorded = Reflect.getOwnMetadata(ASPECTS, holder, name) as MethodAspects | undefined;
  return recorded ?? aspectsOn((holder as Record<string, Method>)[name]);
}

/** Known only if every wrapper has copied the function's metadata. */
export function aspectsOn(method: Method): MethodAspects | undefined {
  return Reflect.getOwnMetadata(ASPECTS, method) as MethodAspects | undefined;
}

/** Under the method's name, where a wrapper that copies no metadata cannot hide them. */
export function recordAspects(prototype: object, name: string, aspects: MethodAspects): void {
  Reflect.defineMetadata(ASPECTS, aspects, prototype, name);
}

/** On the function, which is all that Nest shows a guard, and which a subclass's wrapper copies from. */
export function markWithAspects(method: Method, aspects: MethodAspects): void {
  Reflect.defineMetadata(ASPECTS, aspects, method);
}

export function holderOf(prototype: object, name: string): object {
  return prototypesOf(prototype).find((each) => Object.hasOwn(each, name)) ?? prototype;
}
