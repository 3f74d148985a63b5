import 'reflect-metadata';
import type { Class } from './kinds.js';

const DESIGN_TYPE = 'design:type';

/** The accessors and methods of a class, inherited ones too. */
export function membersOf(type: Class): Map<string, PropertyDescriptor> {
  const parent: unknown = Object.getPrototypeOf(type);
  const members = parent === Function.prototype ? new Map() : membersOf(parent as Class);
  for (const [key, member] of Object.entries(Object.getOwnPropertyDescriptors(type.prototype as object))) {
    if (key !== 'constructor') members.set(key, member);
  }
  return members;
}

/** Gives `target` those accessors and methods of `source` that it lacks. */
export function copyMembers(source: Class, target: Class, takes: (key: string) => boolean): void {
  for (const [key, member] of membersOf(source)) {
    if (takes(key) && !Object.hasOwn(target.prototype as object, key))
      Object.defineProperty(target.prototype, key, member);
  }
}

/** Gives a property of `target` the type that TypeScript recorded in `source`, unless it has one. */
export function copyDesignType(source: Class, target: Class, key: string): void {
  const type: unknown = Reflect.getMetadata(DESIGN_TYPE, source.prototype as object, key);
  if (type !== undefined && !Reflect.hasOwnMetadata(DESIGN_TYPE, target.prototype as object, key))
    Reflect.defineMetadata(DESIGN_TYPE, type, target.prototype as object, key);
}
