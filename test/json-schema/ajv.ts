import { Ajv2020 } from 'ajv/dist/2020.js';
import formats from 'ajv-formats';
import type { JsonSchema } from 'nestjs-rules';

/** Strict about unknown keywords and formats, and asserting the formats. */
const ajv = new Ajv2020({ strictTypes: false, validateSchema: true, keywords: ['components'] });
formats.default(ajv);

export function compile(schema: JsonSchema): (input: unknown) => boolean {
  return ajv.compile(schema);
}

/** Ajv knows `nullable`, but neither OpenAPI's flags on bounds nor a discriminator's mapping. */
export function compileOpenApi(schema: JsonSchema): (input: unknown) => boolean {
  const text = JSON.stringify(schema, (key, value) => {
    if (key === 'discriminator') return undefined;
    if (value?.exclusiveMinimum === true) value = { ...value, exclusiveMinimum: value.minimum };
    if (value?.exclusiveMaximum === true) value = { ...value, exclusiveMaximum: value.maximum };
    return value;
  });
  return compile(JSON.parse(text));
}
