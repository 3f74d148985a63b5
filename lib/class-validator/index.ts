import * as classValidator from 'class-validator';
import { Engine } from '../engine/engine.js';
import { NO_VALIDATORS } from '../engine/fixed-validators.js';
import { ForeignValidation } from '../engine/foreign-validation.js';
import { CEILINGS } from '../engine/settings.js';
import type { Caller } from '../rule/run.js';

type Errors = classValidator.ValidationError[];
type Options = classValidator.ValidatorOptions;

// It holds compiled functions and no settings, so one serves the whole process, as class-validator's functions do.
const validation = new ForeignValidation(
  new Engine({ limits: CEILINGS }),
  () => new classValidator.ValidationError(),
);
const caller: Caller = { validators: NO_VALIDATORS, request: undefined };

/** As class-validator's `validate`. */
export function validate(object: object, options?: Options): Promise<Errors>;
export function validate(schemaName: string, object: object, options?: Options): Promise<Errors>;
export function validate(first: object | string, second?: object, options?: Options): Promise<Errors> {
  if (typeof first === 'string') return classValidator.validate(first, second as object, options);
  return Promise.resolve(validation.validate(first, { ...second }, caller)) as Promise<Errors>;
}

/** As class-validator's `validateSync`, which leaves out asynchronous constraints. */
export function validateSync(object: object, options?: Options): Errors;
export function validateSync(schemaName: string, object: object, options?: Options): Errors;
export function validateSync(first: object | string, second?: object, options?: Options): Errors {
  if (typeof first === 'string') return classValidator.validateSync(first, second as object, options);
  return validation.validate(first, { ...second, ignoresAsync: true }, caller) as Errors;
}

/** As class-validator's `validateOrReject`. */
export function validateOrReject(object: object, options?: Options): Promise<void>;
export function validateOrReject(schemaName: string, object: object, options?: Options): Promise<void>;
export async function validateOrReject(
  first: object | string,
  second?: object,
  options?: Options,
): Promise<void> {
  const errors = await validate(first as string, second as object, options);
  if (errors.length > 0) throw errors;
}
