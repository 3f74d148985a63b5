import type { ValidationPipeOptions } from '@nestjs/common';
import type { Engine } from '../engine/engine.js';
import { type ForeignError, ForeignValidation, pickForeignOptions } from '../engine/foreign-validation.js';
import { currentRequest } from '../nest/current-request.js';
import type { PipeMode } from '../nest/pipe-mode.js';
import { RequestCaller } from '../nest/transport.js';
import type { ValidatorRegistry } from '../nest/validator.registry.js';
import { RulesConfigError } from '../rule/errors.js';
import type { ForeignOptions, ValidatorOptions } from '../rule/options.js';
import { stepsOf } from '../rule/paths.js';
import type { Violation } from '../rule/violation.js';
import { CompatiblePipe } from './compatible.pipe.js';

/** The module's option for applications that come from `ValidationPipe`. */
export interface CompatibilityOptions {
  /** The options that the application gave Nest's `ValidationPipe`. Routes then answer as that pipe does. */
  validationPipe?: ValidationPipeOptions;
}

/** The engine's defaults, with what the pipe's options mean for classes that have moved over. */
export function engineDefaults(
  options: ValidatorOptions & CompatibilityOptions,
): [ValidatorOptions, ForeignOptions] {
  const pipe = options.validationPipe;
  if (pipe === undefined) return [options, {}];
  const unknown = !pipe.whitelist ? 'keep' : pipe.forbidNonWhitelisted ? 'reject' : 'strip';
  const foreign = pickForeignOptions({ ...pipe, stopAtFirstError: pipe.stopAtFirstError ?? false });
  return [{ ...options, unknown: options.unknown ?? unknown }, foreign];
}

export async function createPipeMode(
  { validationPipe }: CompatibilityOptions,
  engine: Engine,
  registry: ValidatorRegistry,
): Promise<PipeMode | null> {
  if (validationPipe === undefined) return null;
  const { ValidationError, validate } = await import('class-validator').catch((cause: unknown) => {
    throw new RulesConfigError(
      'The option validationPipe needs class-validator: npm install class-validator.',
      { cause },
    );
  });
  const makeError = (): ForeignError => new ValidationError();
  const caller = (): RequestCaller => new RequestCaller(registry.sourceFor(), currentRequest());
  const isOwnValidator = (validationPipe.validatorPackage?.validate ?? validate) !== validate;
  const pipe = new CompatiblePipe(
    validationPipe,
    isOwnValidator ? undefined : new ForeignValidation(engine, makeError),
    caller,
    engine.limits.maxDepth,
  );
  return {
    checksCustomDecorators: validationPipe.validateCustomDecorators === true,
    transform: (value, metadata) => pipe.transform(value, metadata),
    errorFor: (violations) => pipe.errorFor(toErrors(violations, makeError)),
  };
}

function toErrors(violations: readonly Violation[], makeError: () => ForeignError): ForeignError[] {
  const root: ForeignError = { property: '', children: [] };
  for (const violation of violations) {
    const { path, code, message, payload } = violation;
    let error = root;
    for (const property of path === '' ? [''] : stepsOf(path).map(String)) {
      const siblings = (error.children ??= []);
      error =
        siblings.find((each) => each.property === property) ??
        Object.assign(makeError(), { property, children: [] });
      if (!siblings.includes(error)) siblings.push(error);
    }
    if (Object.prototype.propertyIsEnumerable.call(violation, 'value')) error.value = violation.value;
    error.constraints = { ...error.constraints, [code]: message };
    if (payload !== undefined) error.contexts = { ...error.contexts, [code]: payload };
  }
  return root.children ?? [];
}
