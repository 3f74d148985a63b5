/**
 * How checks get into a route. A pipe knows neither the request nor which parameter it is given, and an interceptor
 * with AsyncLocalStorage costs every request dearly. So the method is wrapped, and gets the request as one more,
 * hidden parameter, which no pipe sees. The wrapper holds no application's state: it finds the checks on the
 * controller, or, if that is built anew for each request, on the request, where a guard has left them.
 * Called without a request, as in a unit test, it just calls the method.
 */
import { type CanActivate, type ExecutionContext, Inject, Injectable } from '@nestjs/common';
import { ModuleRef } from '@nestjs/core';
import { type Fields, isFields } from '../../rule/kinds.js';
import { requestTracker } from '../current-request.js';
import { addEnhancer, provideEnhancer } from '../enhancers.js';
import type { Provided } from '../provider-directory.js';
import { hide } from '../require-module.js';
import { type Method, replaceMethod, standIn } from '../wrap-method.js';
import { hasEarlyChecks, withEarlyPipes } from './early-pipe.js';
import { type Handler, hasChecks } from './handler.js';
import { checksByModule, type ModuleChecks } from './module-checks.js';
import { ROUTE_ARGS, type RouteArg, type RouteArgs } from './route-metadata.js';

const CHECKS = Symbol('the checks of the module');
const REQUEST_ARG = 0;

type Carrier = { [CHECKS]?: ModuleChecks['handlers'] };

@Injectable()
class ChecksGuard implements CanActivate {
  constructor(@Inject(ModuleRef) private readonly moduleRef: ModuleRef) {}

  canActivate(context: ExecutionContext): boolean {
    if (context.getType() === 'http')
      hide(context.getArgByIndex(0), CHECKS, checksByModule.get(this.moduleRef)?.handlers);
    return true;
  }
}

export function hookRoute(handler: Handler): void {
  if (!hasChecks(handler)) return;
  const { type, method, spareIndex } = handler;
  const request: RouteArg = { index: spareIndex, pipes: [], asWritten: null };
  const args = { ...asOwn(withEarlyPipes(handler), handler), [`${REQUEST_ARG}:${spareIndex}`]: request };
  Reflect.defineMetadata(ROUTE_ARGS, args, type, method);
  const wrapper = replaceMethod(type.prototype as object, method, (inner) => checking(inner, handler));
  if (hasEarlyChecks(handler)) addEnhancer('interceptor', wrapper, requestTracker, 'last');
}

/** Lets the hooks of a built controller's routes find their checks. */
export function connectRoutes(
  { wrapper: controller, module }: Provided,
  routes: readonly Handler[],
  checks: ModuleChecks,
): void {
  if (!controller.isDependencyTreeStatic()) {
    provideEnhancer('guard', module, ChecksGuard);
    return addEnhancer('guard', controller.metatype as object, ChecksGuard, 'first');
  }
  const instance = controller.instance as Fields;
  hide(instance, CHECKS, checks.handlers);
  for (const handler of routes) {
    // A constructor may have bound or wrapped the method, and then Nest calls that.
    if (Object.hasOwn(instance, handler.method))
      replaceMethod(instance, handler.method, (inner) => checking(inner, handler));
  }
}

/** Swagger takes an entry that a class shares with its parent for the leftover of an overridden method. */
function asOwn(args: RouteArgs, { type, method }: Handler): RouteArgs {
  if (Reflect.hasOwnMetadata(ROUTE_ARGS, type, method)) return args;
  return Object.fromEntries(Object.entries(args).map(([key, arg]) => [key, { asWritten: arg, ...arg }]));
}

function checking(method: Method, handler: Handler): Method {
  return standIn(method, function (this: unknown, ...args: unknown[]): unknown {
    const request = args[handler.spareIndex];
    if (args.length !== handler.spareIndex + 1 || !isFields(request) || !('headers' in request)) {
      return method.apply(this, args);
    }
    args.pop();
    const checks = ((this as Carrier | undefined)?.[CHECKS] ?? (request as Carrier)[CHECKS])?.get(handler);
    return checks
      ? checks.invoke(this, method, args, { transport: 'http', request })
      : method.apply(this, args);
  });
}
