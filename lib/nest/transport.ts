import { setMaxListeners } from 'node:events';
import type { ServerResponse } from 'node:http';
import type { ExecutionContext } from '@nestjs/common';
import type { Fields } from '../rule/kinds.js';
import type { Caller } from '../rule/run.js';
import type { ValidatorSource } from '../rule/validator.js';

const FORM = /^\s*(?:application\/x-www-form-urlencoded|multipart\/form-data)/i;

export function requestOf(context: ExecutionContext): unknown {
  return context.getArgByIndex(0);
}

export function hasFormBody(context: ExecutionContext): boolean {
  if (context.getType() !== 'http') return false;
  const type = (requestOf(context) as { headers?: Fields }).headers?.['content-type'];
  return typeof type === 'string' && type !== 'application/json' && FORM.test(type);
}

/** Nest 12 removes the files that an upload stored if a pipe refuses the request, which it knows by this mark. */
export function markRefused(context: ExecutionContext): void {
  if (context.getType() !== 'http') return;
  Object.defineProperty(requestOf(context), Symbol.for('nestjs:rejected-by-pipes'), {
    value: true,
    configurable: true,
  });
}

/** Validation on behalf of a request. */
export class RequestCaller implements Caller {
  private watched: AbortSignal | undefined;

  constructor(
    readonly validators: ValidatorSource,
    private readonly context: ExecutionContext,
  ) {}

  get request(): unknown {
    return requestOf(this.context);
  }

  get disconnected(): AbortSignal | undefined {
    if (this.context.getType() !== 'http') return undefined;
    const reply = this.context.getArgByIndex<ServerResponse & { raw?: ServerResponse }>(1);
    return (this.watched ??= watch(reply.raw ?? reply));
  }
}

function watch(response: ServerResponse): AbortSignal {
  const controller = new AbortController();
  // Every validator call in flight listens.
  setMaxListeners(0, controller.signal);
  const abortIfUnanswered = (): void => {
    if (!response.writableEnded) controller.abort(new Error('The client has gone away.'));
  };
  if (response.destroyed) abortIfUnanswered();
  else response.once('close', abortIfUnanswered);
  return controller.signal;
}
