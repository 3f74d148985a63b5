import { from, isObservable, mergeMap, Observable, of, throwError } from 'rxjs';
import type { Method } from '../nest/wrap-method.js';
import { isThenable } from '../rule/kinds.js';

type Shaper = (run: () => unknown) => unknown;

/**
 * Whatever its aspects give or throw, a method that is declared to return a promise or an Observable still does,
 * so that callers find a refusal where they look for errors.
 */
export function inShapeOf(method: Method, declared: unknown): Shaper {
  if (
    declared === Observable ||
    (declared as typeof Observable | undefined)?.prototype instanceof Observable
  ) {
    return (run) => {
      try {
        return toObservable(run());
      } catch (error) {
        return throwError(() => error);
      }
    };
  }
  const isAsync = declared === Promise || method.constructor.name === 'AsyncFunction';
  return isAsync ? async (run): Promise<unknown> => run() : (run): unknown => run();
}

export function toObservable(result: unknown): Observable<unknown> {
  if (isObservable(result)) return result;
  return isThenable(result) ? from(result).pipe(mergeMap(toObservable)) : of(result);
}
