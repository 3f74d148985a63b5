import { STATUS_CODES } from 'node:http';
import { HttpStatus, RequestMethod } from '@nestjs/common';
import type { AspectUse } from '../aspects/aspect.js';
import { ClientAspect } from '../aspects/clients/require-client.js';
import { type RefusalCode, REFUSALS } from '../aspects/refusals.js';
import { SwitchAspect } from '../aspects/switches/interface-switch.js';
import type { RulesModuleOptions } from '../module/rules.module.js';
import type { JsonSchema } from '../rule/json-schema.js';
import type { Class, Fields } from '../rule/kinds.js';
import type { Components } from './components.js';

/** What `@ApiResponse` records, by status. */
export type ApiResponses = Record<string, Fields>;

const text: JsonSchema = { type: 'string' };
const integer: JsonSchema = { type: 'integer' };

const violations: JsonSchema = {
  type: 'array',
  items: {
    type: 'object',
    properties: {
      path: text,
      code: text,
      message: text,
      params: { type: 'object' },
      in: text,
      payload: {},
      value: {},
    },
    required: ['path', 'code', 'message', 'params'],
  },
};

/** The answer to input that breaks rules. */
export function refusalResponse(
  options: RulesModuleOptions,
  components: Components,
  used: Set<Class>,
): ApiResponses {
  const { exceptionFactory, validationPipe: pipe, errorFormat, errorHttpStatusCode } = options;
  const status =
    (pipe && !exceptionFactory ? pipe : { errorHttpStatusCode }).errorHttpStatusCode ??
    HttpStatus.BAD_REQUEST;
  const description = 'The input is not valid';
  // Only the application knows what its own factory answers.
  if (exceptionFactory ?? pipe?.exceptionFactory) return { [status]: { description } };

  const isProblem = pipe === undefined && errorFormat === 'problem';
  const $ref = components.constant('ValidationFailure', envelopeOf(options), used);
  return { [status]: answer(description, { $ref }, isProblem ? 'application/problem+json' : undefined) };
}

/** The answers of `@RequireClient` and `@InterfaceSwitch`. */
export function aspectResponses(uses: readonly AspectUse[]): ApiResponses {
  const optionsOf = (provider: unknown): Fields[] =>
    uses.filter((use) => use.provider === provider).map(({ options }) => options as Fields);
  const clients = optionsOf(ClientAspect);
  const applies: Record<RefusalCode, boolean> = {
    clientUnauthorized: clients.length > 0,
    clientForbidden: clients.some(({ names }) => (names as string[]).length > 0),
    interfaceClosed: optionsOf(SwitchAspect).some((options) => !('fallback' in options)),
    clientCheckBusy: clients.length > 0,
  };
  const codes = (Object.keys(applies) as RefusalCode[]).filter((code) => applies[code]);

  const responses: ApiResponses = {};
  for (const { status } of codes.map((code) => REFUSALS[code])) {
    const all = codes.filter((code) => REFUSALS[code].status === status);
    const error: JsonSchema = { type: 'string', enum: [STATUS_CODES[status]] };
    const schema = objectOf({
      statusCode: integer,
      error,
      message: text,
      code: { type: 'string', enum: all },
    });
    responses[status] = answer(all.map((code) => REFUSALS[code].message).join('. '), schema);
  }
  return responses;
}

/** What Swagger assumes of a handler, but only as long as that has no `@ApiResponse`. */
export function successResponse(method: object): ApiResponses {
  const isPost = Reflect.getMetadata('method', method) === RequestMethod.POST;
  const given = Reflect.getMetadata('__httpCode__', method) as number | undefined;
  return { [given ?? (isPost ? HttpStatus.CREATED : HttpStatus.OK)]: { description: '' } };
}

function envelopeOf({ validationPipe, errorFormat }: RulesModuleOptions): JsonSchema {
  const messages: JsonSchema = { type: 'array', items: text };
  const truncated: JsonSchema = { type: 'boolean' };
  if (validationPipe !== undefined) {
    const isGrouped = (validationPipe as Fields).errorFormat === 'grouped';
    const grouped: JsonSchema = { type: 'object', additionalProperties: messages };
    const message = validationPipe.disableErrorMessages ? text : isGrouped ? grouped : messages;
    return objectOf({ statusCode: integer, message }, { error: text });
  }
  return errorFormat === 'problem'
    ? objectOf({ type: text, title: text, status: integer, detail: text, errors: violations }, { truncated })
    : objectOf({ statusCode: integer, error: text, message: messages, errors: violations }, { truncated });
}

function objectOf(
  required: Record<string, JsonSchema>,
  optional: Record<string, JsonSchema> = {},
): JsonSchema {
  return { type: 'object', properties: { ...required, ...optional }, required: Object.keys(required) };
}

function answer(description: string, schema: JsonSchema, mediaType = 'application/json'): Fields {
  return { description, content: { [mediaType]: { schema } } };
}
