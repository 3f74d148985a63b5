import { AsyncLocalStorage } from 'node:async_hooks';
import type { CallHandler, ExecutionContext, NestInterceptor } from '@nestjs/common';
import { Observable } from 'rxjs';

// It holds nothing but the running request's context, so applications can share it.
const storage = new AsyncLocalStorage<ExecutionContext>();

/** Makes the request known to all that runs for it. Mounted only where needed: it slows every promise on Node 20. */
export const requestTracker: NestInterceptor = {
  intercept(context: ExecutionContext, next: CallHandler): Observable<unknown> {
    return new Observable((subscriber) => storage.run(context, () => next.handle().subscribe(subscriber)));
  },
};

export function currentContext(): ExecutionContext | undefined {
  return storage.getStore();
}
