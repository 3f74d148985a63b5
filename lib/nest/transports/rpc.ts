import { type HttpException, Inject, Injectable, Scope, type Type } from '@nestjs/common';
import { REQUEST } from '@nestjs/core';
import { isFields } from '../../rule/kinds.js';
import type { Provided } from '../provider-directory.js';
import { answerOf, standingFor } from '../refusal.js';
import type { Incoming, Transport, TransportCall } from './definition.js';
import { isGrpc, RpcMessage } from './rpc-message.js';

const INVALID_ARGUMENT = 3;
const GRPC_CODES: Readonly<Record<number, number>> = { 401: 16, 403: 7, 503: 14 };

// Both by a message's context, which is all that its guards, interceptors and providers have in common.
const messages = new WeakMap<object, RpcMessage>();
const scopes = new WeakMap<object, object>();

/** Nest shows a message's `REQUEST` only to what it builds for that message. */
@Injectable({ scope: Scope.REQUEST })
class ScopeWitness {
  constructor(@Inject(REQUEST) request: { context?: unknown } | undefined) {
    if (isFields(request?.context)) scopes.set(request.context, request);
  }
}

export const rpc: Transport = {
  name: 'rpc',
  hosts: 'controllers',
  sources: { 3: 'body' },
  defaultArgs: { '3:0': { index: 0 } },
  readsInstance: true,
  handles: (method) => Reflect.hasMetadata('microservices:handler_type', method),
  incomingOf,
  errorFor,
  prepareScoped,
};

function incomingOf({ args: [data, context], handler }: TransportCall): Incoming {
  const known = isFields(context) ? messages.get(context) : undefined;
  const patterns = Reflect.getMetadata('microservices:pattern', handler) as unknown[] | undefined;
  // A custom transporter may use one context for all its messages.
  const request =
    known !== undefined && known.data === data ? known : new RpcMessage(patterns?.[0], data, context);
  if (!isFields(context)) return { transport: 'rpc', request };
  messages.set(context, request);
  const scope = scopes.get(context) as { data?: unknown } | undefined;
  return { transport: 'rpc', request, scope: scope?.data === data ? scope : undefined };
}

async function errorFor(refusal: HttpException, { args }: TransportCall): Promise<unknown> {
  // With the catch, bundlers take the package for optional.
  const library = await import('@nestjs/microservices').catch(() => undefined);
  if (library === undefined) return refusal;
  const answer = { status: 'error', ...answerOf(refusal) };
  // gRPC sends a number and a text, and nothing else.
  const error = isGrpc(args[1])
    ? { code: GRPC_CODES[refusal.getStatus()] ?? INVALID_ARGUMENT, message: JSON.stringify(answer) }
    : answer;
  return standingFor(refusal, () => new library.RpcException(error));
}

/** Lets request-scoped validators share their dependencies with the controller. */
function prepareScoped({ wrapper, module }: Provided): void {
  // A witness would make a durable controller one for each message.
  if (!wrapper.isDependencyTreeDurable()) module.addInjectable(ScopeWitness, 'guard', wrapper.token as Type);
}
