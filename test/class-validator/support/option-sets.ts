import type { ValidationPipeOptions } from '@nestjs/common';
import type { ValidatorOptions } from 'class-validator';

/** Between them they hold every option of class-validator. */
export const validatorOptionSets: ValidatorOptions[] = [
  {},
  { whitelist: true },
  { whitelist: true, forbidNonWhitelisted: true, forbidUnknownValues: true },
  { forbidNonWhitelisted: true, forbidUnknownValues: false, enableDebugMessages: true },
  { skipMissingProperties: true, validationError: { target: true, value: true } },
  { skipNullProperties: true, stopAtFirstError: true },
  { skipUndefinedProperties: true, dismissDefaultMessages: true },
  { groups: ['a'], whitelist: true, validationError: { target: false, value: false } },
  { groups: ['b'], always: true, forbidUnknownValues: true },
  { groups: [], strictGroups: true, whitelist: true, stopAtFirstError: true },
];

/** It throws the errors themselves, so that all of their fields are compared. */
const exceptionFactory = (errors: unknown[]) => errors;

export const pipeOptionSets: ValidationPipeOptions[] = [
  {},
  { whitelist: true, transform: true },
  ...validatorOptionSets.map((options, index) => ({
    ...options,
    exceptionFactory,
    transform: index % 2 === 0,
  })),
  { disableErrorMessages: true, errorHttpStatusCode: 422 },
  { errorFormat: 'grouped', whitelist: true, forbidNonWhitelisted: true },
  { maxErrorMessagesLength: 40, exceptionFactory: undefined },
  { exceptionFactory: async (errors) => errors.map(String), validateCustomDecorators: true },
  { transform: true, transformOptions: { enableImplicitConversion: true } },
  { whitelist: true, transformOptions: { enableImplicitConversion: true, exposeUnsetFields: false } },
  { transform: true, transformOptions: { exposeDefaultValues: true, exposeUnsetFields: false } },
  { transform: true, transformOptions: { excludeExtraneousValues: true, groups: ['a'] } },
  { whitelist: true, transformOptions: { version: 1, excludePrefixes: ['_'], enableCircularCheck: true } },
  { transform: true, transformOptions: { strategy: 'excludeAll', ignoreDecorators: true, targetMaps: [] } },
];
