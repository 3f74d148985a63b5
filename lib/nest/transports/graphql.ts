import { type HttpException, IntrinsicException } from '@nestjs/common';
import { hasRules } from '../../model/shape.js';
import type { Class } from '../../rule/kinds.js';
import type { ParameterFacts } from '../handlers/parameter.js';
import { parameterTypesOf, routeArgsOf, sourceOf } from '../handlers/route-metadata.js';
import { answerOf, isApplicationsOwn, withoutStackTrace } from '../refusal.js';
import type { Method } from '../wrap-method.js';
import type { Enter, Incoming, Transport, TransportCall } from './definition.js';
import { refuseUncheckedInputs } from './graphql-inputs.js';

const RESOLVER_TYPE = 'graphql:resolver_type';
const FIELD_RESOLVER = 'graphql:resolve_property';
const FIELD_MIDDLEWARE = 'graphql:field_resolver_middleware';
const ARGS_TYPES = 'graphql:args_type';
const ROOT_TYPES: readonly unknown[] = ['Query', 'Mutation', 'Subscription'];

type FieldMiddleware = (
  field: { source: unknown; args: unknown; context: unknown; info: unknown },
  next: () => Promise<unknown>,
) => Promise<unknown>;

/** Over graphql-ws, `req` is the connection, which keeps the request that opened it. */
interface Context {
  readonly req?: { readonly extra?: { readonly request?: unknown } };
}

/** graphql-js copies any error's `extensions`. Unlike a `GraphQLError`, this one is not logged as a fault. */
class GraphQLRefusal extends IntrinsicException {
  readonly extensions: object;

  constructor(refusal: HttpException) {
    super(refusal.message, { cause: refusal });
    this.extensions = { code: 'BAD_USER_INPUT', ...answerOf(refusal) };
  }
}

const middlewares = new WeakSet<object>();

export const graphql: Transport = {
  name: 'graphql',
  hosts: 'providers',
  sources: { 3: 'body' },
  handles: (method, type) =>
    isFieldResolver(method) ||
    ROOT_TYPES.includes(
      Reflect.getMetadata(RESOLVER_TYPE, method) ?? Reflect.getMetadata(RESOLVER_TYPE, type),
    ),
  incomingOf,
  // The driver has its own form for an HttpException, which the application's clients know already.
  errorFor: (refusal) =>
    isApplicationsOwn(refusal) ? refusal : withoutStackTrace(() => new GraphQLRefusal(refusal)),
  refine,
  verify,
  skipsEnhancers: isFieldResolver,
  prepare: (_type, method, enter) => enterThroughMiddleware(method, enter),
};

function isFieldResolver(method: Method): boolean {
  return Reflect.hasMetadata(FIELD_RESOLVER, method) && method.name !== '__resolveType';
}

function incomingOf({ args }: TransportCall): Incoming {
  // A reference resolver gets no arguments object.
  const context = args[args.length === 3 ? 1 : 2] as Context | undefined;
  const request = context?.req?.extra?.request ?? context?.req ?? context;
  return { transport: 'graphql', request, scope: context };
}

function refine(facts: ParameterFacts, type: Class, method: string): ParameterFacts {
  if (facts.source !== 'body') return facts;
  const named = namedTypeOf(type, method, facts.index);
  const { declaration } = facts;
  // An ID arrives as text, even if it was sent as a number.
  const isId = [named].flat().some((each) => (each as { name?: unknown } | undefined)?.name === 'ID');
  return {
    ...facts,
    isTypedByTransport: true,
    ...(isId &&
      declaration && { declaration: { ...declaration, options: { coerce: true, ...declaration.options } } }),
    // TypeScript records neither the items of an array nor the class in `Input | null`.
    ...(facts.type === Object && hasRules(named) && { type: named }),
    ...(Array.isArray(named) && hasRules(named[0]) && { type: Array, itemType: named[0] }),
  };
}

function verify(type: Class, method: string): void {
  const args = Object.entries(routeArgsOf(type, method)).filter(([key]) => sourceOf(key, graphql) === 'body');
  refuseUncheckedInputs(
    args.map(([, { index }]) => namedTypeOf(type, method, index) ?? parameterTypesOf(type, method)?.[index]),
  );
}

/** From `@Args('name', { type })`. */
function namedTypeOf(type: Class, method: string, index: number): unknown {
  const declared = Reflect.getMetadata(ARGS_TYPES, type, method) as
    { index: number; typeFn?: () => unknown }[] | undefined;
  return declared?.find((each) => each.index === index)?.typeFn?.();
}

/** A field resolver runs no interceptors by default, but always its field middleware. */
function enterThroughMiddleware(method: Method, enter: Enter): void {
  const present = (Reflect.getMetadata(FIELD_MIDDLEWARE, method) as object[] | undefined) ?? [];
  if (!isFieldResolver(method) || present.some((each) => middlewares.has(each))) return;
  const middleware: FieldMiddleware = ({ source, args, context, info }, next) =>
    enter({ args: [source, args, context, info], handler: method }, next);
  middlewares.add(middleware);
  Reflect.defineMetadata(FIELD_MIDDLEWARE, [...present, middleware], method);
}
