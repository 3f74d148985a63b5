import { createValidator, type CreateValidatorOptions, type Result } from 'nestjs-rules/core';

/** Builds an input of some size, and gives the call that is timed. */
export type Prepare = (size: number) => () => Promise<Result<unknown>>;

export interface Case {
  name: string;
  size: number;
  /** `valid`, a violation's code, or an error's name. */
  outcome: string;
  prepare: Prepare;
}

export interface Measurement {
  outcome: string;
  message: string;
  milliseconds: number;
  peakMegabytes: number;
}

export function validating(
  Dto: new () => object,
  inputOf: (size: number) => unknown,
  options?: CreateValidatorOptions,
): Prepare {
  return (size) => {
    const [validator, input] = [createValidator(options), inputOf(size)];
    return () => validator.validate(Dto, input);
  };
}

/** One property with this rule. */
export function judging(
  rule: PropertyDecorator,
  valueOf: (size: number) => unknown,
  options?: CreateValidatorOptions,
): Prepare {
  class Subject {}
  Reflect.defineMetadata('design:type', Object, Subject.prototype, 'value');
  rule(Subject.prototype, 'value');
  return validating(Subject, (size) => ({ value: valueOf(size) }), options);
}

export const listOf = <Item>(length: number, itemAt: (index: number) => Item) =>
  Array.from({ length }, (_, index) => itemAt(index));

export const recordOf = (size: number) => Object.fromEntries(listOf(size, (index) => [`key${index}`, 1]));
