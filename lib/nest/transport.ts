import type { EventEmitter } from 'node:events';
import type { ServerResponse } from 'node:http';
import type { ExecutionContext } from '@nestjs/common';
import type { Fields } from '../rule/kinds.js';
import type { Caller } from '../rule/run.js';
import type { ValidatorSource } from '../rule/validator.js';
import type { Incoming } from './transports/definition.js';
import { transportNamed } from './transports/index.js';

export type { Incoming };

interface HttpRequest {
  readonly headers?: Fields;
  /** Fastify's. */
  readonly raw?: object;
  readonly socket?: EventEmitter & { destroyed?: boolean; _httpMessage?: ServerResponse | null };
}

const FORM = /^\s*(?:application\/x-www-form-urlencoded|multipart\/form-data)/i;

export function incomingOf(context: ExecutionContext): Incoming {
  const transport = context.getType();
  const call = { args: context.getArgs(), handler: context.getHandler() };
  return transportNamed(transport)?.incomingOf(call) ?? { transport, request: call.args[0] };
}

export function hasFormBody({ transport, request }: Incoming): boolean {
  if (transport !== 'http') return false;
  const type = (request as HttpRequest).headers?.['content-type'];
  return typeof type === 'string' && type !== 'application/json' && FORM.test(type);
}

/** Nest 12 removes the files that an upload stored if a pipe refuses the request, which it knows by this mark. */
export function markRefused({ transport, request }: Incoming): void {
  if (transport !== 'http') return;
  Object.defineProperty(request, Symbol.for('nestjs:rejected-by-pipes'), { value: true, configurable: true });
}

/** Validation on behalf of a request. */
export class RequestCaller implements Caller {
  readonly request: unknown;
  private watchers: Set<() => void> | undefined;
  private notify: (() => void) | undefined;

  constructor(
    readonly validators: ValidatorSource,
    private readonly incoming: Incoming | undefined,
  ) {
    this.request = incoming?.request;
  }

  /** All watchers share one listener, which is there only while they are: the socket outlives the request. */
  watchDisconnect(watcher: () => void): (() => void) | undefined {
    const socket = this.incoming?.transport === 'http' ? (this.request as HttpRequest).socket : undefined;
    if (socket === undefined || isAnswered(this.request as HttpRequest)) return undefined;
    if (socket.destroyed) watcher();
    if (typeof socket.once !== 'function' || socket.destroyed) return undefined;

    const watchers = (this.watchers ??= new Set());
    const notify = (this.notify ??= (): void => {
      if (!isAnswered(this.request as HttpRequest)) watchers.forEach((each) => each());
    });
    if (watchers.size === 0) socket.once('close', notify);
    watchers.add(watcher);
    return () => {
      if (watchers.delete(watcher) && watchers.size === 0) socket.removeListener('close', notify);
    };
  }
}

/** A client that leaves with its answer has abandoned nothing. Only the socket leads from Fastify's request to its response. */
function isAnswered(request: HttpRequest): boolean {
  const response = request.socket?._httpMessage;
  if (response === undefined) return false;
  return response === null || response.writableEnded || response.req !== (request.raw ?? request);
}
