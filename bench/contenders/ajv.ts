import { Ajv, type ErrorObject, type SchemaObject } from 'ajv';
import formats from 'ajv-formats';
import { CURRENCIES, SKU, ZIP } from '../bodies.js';
import type { Contender } from '../contender.js';

const text = (maxLength: number) => ({ type: 'string', minLength: 1, maxLength });
const matching = (pattern: RegExp) => ({ type: 'string', pattern: pattern.source });
const integer = (minimum: number, maximum: number) => ({ type: 'integer', minimum, maximum });
const object = (properties: Record<string, SchemaObject>, required = Object.keys(properties)) => ({
  type: 'object',
  properties,
  required,
});

const user = object({ name: text(40), email: { type: 'string', format: 'email' }, age: integer(18, 130) }, [
  'name',
  'email',
]);
const line = object({
  sku: matching(SKU),
  quantity: integer(1, 999),
  price: { type: 'number', exclusiveMinimum: 0 },
});
const order = object({
  customer: user,
  address: object({ street: text(80), city: text(40), zip: matching(ZIP) }),
  currency: { enum: CURRENCIES },
  express: { type: 'boolean' },
  lines: { type: 'array', minItems: 1, maxItems: 1000, items: line },
});

const compiler = new Ajv({ allErrors: true });
formats.default(compiler, ['email']);

function checkAs(schema: SchemaObject) {
  const validate = compiler.compile(schema);
  return (body: object) => (validate(body) ? null : validate.errors);
}

/** It judges the body where it lies. Most others also build a copy without unknown keys. */
export const ajv: Contender<ErrorObject[] | null | undefined> = {
  name: 'Ajv (no copy)',
  checks: { user: checkAs(user), order: checkAs(order) },
  countFaults: (errors) => errors?.length ?? 0,
};
