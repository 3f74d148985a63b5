import { createValidator } from '../core/create-validator.js';
import { ClassValidation, type Judged } from '../engine/class-validation.js';
import { verifyOptions } from '../engine/settings.js';
import { requireClass } from '../engine/targets.js';
import { RulesConfigError } from '../rule/errors.js';
import { type Class, whenReady } from '../rule/kinds.js';
import type { ValidateOptions } from '../rule/options.js';
import type { Place } from '../rule/place.js';
import type { StandardResult, StandardSchema } from '../rule/standard-schema.js';
import { SCHEMA_SOURCE, type SchemaSource } from './schema-source.js';

/** The options of `toStandardSchema`. */
export interface StandardSchemaOptions extends ValidateOptions {
  /** Whose validators and settings to use: a `RulesService`, a `createValidator` result, or a function that gives one. */
  validator?: ClassValidation | (() => ClassValidation);
}

/** A class as a Standard Schema. It answers with a promise only if one of its validators does. */
export function toStandardSchema<T>(type: Class<T>, given: StandardSchemaOptions = {}): StandardSchema<T> {
  requireClass(type);
  verifyOptions(given);
  const { validator = createValidator(), ...options } = given;
  const schema: StandardSchema<T> = {
    '~standard': {
      version: 1,
      vendor: 'nestjs-rules',
      validate: (input) => whenReady(resolve(validator).judge(type, input, options), standardResultOf),
    },
  };
  const source: SchemaSource = { type, options };
  return Object.assign(schema, { [SCHEMA_SOURCE]: source });
}

function resolve(validator: ClassValidation | (() => ClassValidation)): ClassValidation {
  const resolved = typeof validator === 'function' ? validator() : validator;
  if (resolved instanceof ClassValidation) return resolved;
  throw new RulesConfigError(
    'toStandardSchema: "validator" must be a RulesService or come from createValidator.',
  );
}

/** Rejected values stay out, since consumers tend to send the issues on as they are. */
function standardResultOf<T>({ result, places }: Judged<T>): StandardResult<T> {
  if (result.ok) return { value: result.value };
  return {
    issues: result.violations.map(({ message, code, params }, index) => ({
      message,
      path: keysTo(places[index]),
      code,
      params,
    })),
  };
}

function keysTo({ up, step, isItem, sensitive }: Place): (string | number)[] {
  if (up === undefined) return [];
  if (typeof step === 'number') return [...keysTo(up), step];
  return [...keysTo(up), isItem && sensitive ? '***' : typeof step === 'object' ? 'object' : String(step)];
}
