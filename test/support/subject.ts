import 'reflect-metadata';
import type { Type } from '@nestjs/common';

/** A class whose one property, `value`, has these rules and no declared type to check. */
export function subjectWith(...rules: PropertyDecorator[]): Type<{ value: unknown }> {
  class Subject {
    value: unknown;
  }
  Reflect.defineMetadata('design:type', Object, Subject.prototype, 'value');
  // Decorators written top to bottom are applied bottom to top.
  for (const rule of [...rules].reverse()) rule(Subject.prototype, 'value');
  return Subject;
}
