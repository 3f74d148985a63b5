import type { IncomingMessage } from 'node:http';
import type { HttpException } from '@nestjs/common';
import { type Class, isFields } from '../../rule/kinds.js';
import { answerOf, standingFor } from '../refusal.js';
import { type Method, replaceMethod, standIn } from '../wrap-method.js';
import type { Transport, TransportCall } from './definition.js';

/** A client of the `ws` adapter. */
interface PlainSocket {
  readonly readyState?: unknown;
  on?(event: string, listener: (payload: object) => void): void;
  send?(text: string): void;
}

const prepared = new WeakSet<Class>();
const answers = new WeakSet<object>();
const forwarding = new WeakSet<PlainSocket>();

export const ws: Transport = {
  name: 'ws',
  hosts: 'providers',
  sources: { 3: 'body' },
  defaultArgs: { '3:1': { index: 1 } },
  handles: (method) => Reflect.hasMetadata('websockets:message_mapping', method),
  incomingOf: ({ args }) => ({ transport: 'ws', request: args[0] }),
  errorFor,
  prepare: keepHandshakes,
};

async function errorFor(refusal: HttpException, { args, handler }: TransportCall): Promise<unknown> {
  // With the catch, bundlers take the package for optional.
  const library = await import('@nestjs/websockets').catch(() => undefined);
  if (library === undefined) return refusal;
  // All errors come as one event, so the client has to be told which message this one is about.
  const cause = { pattern: Reflect.getMetadata('message', handler) as unknown };
  const answer = { status: 'error', ...answerOf(refusal), cause };
  answers.add(answer);
  forwardAnswers(args[0] as PlainSocket);
  return standingFor(refusal, () => new library.WsException(answer));
}

/** Nest 11 only emits an error on a plain socket, which sends nothing. Nest 12 sends it, and does not emit. */
function forwardAnswers(client: PlainSocket): void {
  if (typeof client.readyState !== 'number' || forwarding.has(client)) return;
  forwarding.add(client);
  client.on?.('exception', (data) => {
    if (answers.has(data)) client.send?.(JSON.stringify({ event: 'exception', data }));
  });
}

/** A plain socket forgets the request that opened it, so it gets the `handshake` that one of socket.io has. */
function keepHandshakes(type: Class): void {
  if (prepared.has(type)) return;
  prepared.add(type);
  replaceMethod(type.prototype as object, 'handleConnection', (own: Method | undefined) => {
    const inner = own ?? function handleConnection(): void {};
    return standIn(inner, function (this: unknown, ...args: unknown[]): unknown {
      const [client, request] = args as [unknown, IncomingMessage | undefined];
      if (isFields(client) && !('handshake' in client) && request?.headers !== undefined) {
        const value = { headers: request.headers, address: request.socket?.remoteAddress };
        Object.defineProperty(client, 'handshake', { value, writable: true, configurable: true });
      }
      return inner.apply(this, args);
    });
  });
}
