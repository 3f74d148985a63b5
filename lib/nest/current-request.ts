import { AsyncLocalStorage } from 'node:async_hooks';
import type { CallHandler, ExecutionContext, NestInterceptor } from '@nestjs/common';
import type { ApplicationConfig } from '@nestjs/core';
import { Observable } from 'rxjs';
import { type Incoming, incomingOf } from './transport.js';

// It holds nothing but the running request, so applications can share it.
const storage = new AsyncLocalStorage<Incoming>();

/** Makes the request known to all that runs for it. Mounted only where needed: it slows every promise on Node 20. */
export const requestTracker: NestInterceptor = {
  intercept(context: ExecutionContext, next: CallHandler): Observable<unknown> {
    return new Observable((subscriber) =>
      storage.run(incomingOf(context), () => next.handle().subscribe(subscriber)),
    );
  },
};

export function trackAllRequests(config: ApplicationConfig): void {
  const interceptors = config.getGlobalInterceptors();
  // First, so that the application's own interceptors find the request too.
  if (!interceptors.includes(requestTracker)) interceptors.unshift(requestTracker);
}

export function withRequest<T>(incoming: Incoming, run: () => T): T {
  return storage.run(incoming, run);
}

/** What Nest injects as `REQUEST` on behalf of this request. */
export function scopeOf(request: object): object {
  const incoming = storage.getStore();
  return (incoming?.request === request && (incoming.scope as object | undefined)) || request;
}

export function currentRequest(): Incoming | undefined {
  return storage.getStore();
}
