import type { ExecutionContext, HttpException } from '@nestjs/common';
import { catchError, from, mergeMap, type MonoTypeOperatorFunction, throwError } from 'rxjs';
import type { Class } from '../../rule/kinds.js';
import { enhancersOf } from '../enhancers.js';
import { isRefusal } from '../refusal.js';
import type { TransportCall } from './definition.js';
import { transportNamed } from './index.js';

function callOf(context: ExecutionContext): TransportCall {
  return { args: context.getArgs(), handler: context.getHandler() };
}

/** What to throw for `error`. Only HTTP understands a refusal as it is: the others would call it an internal error. */
export async function toTransportError(error: unknown, name: string, call: TransportCall): Promise<unknown> {
  return (isRefusal(error) && transportNamed(name)?.errorFor?.(error, call)) || error;
}

/** As `toTransportError`, unless a filter on the handler or its class has asked for just this error. */
async function toFilteredError(error: unknown, context: ExecutionContext): Promise<unknown> {
  if (!isRefusal(error) || hasOwnFilter(error, context)) return error;
  return toTransportError(error, context.getType(), callOf(context));
}

export function translatingErrors<T>(context: ExecutionContext): MonoTypeOperatorFunction<T> {
  return catchError((error: unknown) =>
    from(toFilteredError(error, context)).pipe(mergeMap((translated) => throwError(() => translated))),
  );
}

/** Global filters do not count: one for HttpException is written for HTTP. */
function hasOwnFilter(error: HttpException, context: ExecutionContext): boolean {
  return [context.getHandler(), context.getClass()]
    .flatMap((target) => enhancersOf('filter', target) as object[])
    .map((filter) => (typeof filter === 'function' ? filter : filter.constructor))
    .flatMap((type) => (Reflect.getMetadata('__filterCatchExceptions__', type) as Class[] | undefined) ?? [])
    .some((caught) => (caught as unknown) !== Error && error instanceof caught);
}
