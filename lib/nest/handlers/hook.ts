/**
 * How checks get into a route. A pipe knows neither the request nor which parameter it is given, and an interceptor
 * with AsyncLocalStorage costs every request dearly. So the method is wrapped, and gets the request as one more,
 * hidden parameter, which no pipe sees. The wrapper holds no application's state: it finds the checks on the
 * controller, or, if that is built anew for each request, on the request, where a guard has left them.
 * Called without a request, as in a unit test, it just calls the method.
 */
import {
  type CanActivate,
  type ExecutionContext,
  Inject,
  Injectable,
  type PipeTransform,
} from '@nestjs/common';
import { ModuleRef } from '@nestjs/core';
import { type Class, type Fields, isFields, type MaybePromise } from '../../rule/kinds.js';
import { currentRequest, requestTracker } from '../current-request.js';
import { addEnhancer, provideEnhancer } from '../enhancers.js';
import { type HostModule, moduleRefOf, type Wrapper } from '../provider-directory.js';
import { hide } from '../require-module.js';
import type { Incoming } from '../transport.js';
import { type Method, replaceMethod, standIn } from '../wrap-method.js';
import { type Handler, hasChecks, readHandler } from './handler.js';
import type { Parameter } from './parameter.js';
import { ROUTE_ARGS, type RouteArg, type RouteArgs, routeArgsOf } from './route-metadata.js';

/** One application's checks for one handler. */
export interface HandlerChecks {
  /** Calls the method with the bound arguments, or throws. */
  invoke(target: unknown, method: Method, args: unknown[], incoming: Incoming): unknown;
  checkBeforePipes(parameter: Parameter, value: unknown, incoming: Incoming): MaybePromise<unknown>;
}

export type ModuleChecks = ReadonlyMap<Handler, HandlerChecks>;

const CHECKS = Symbol('the checks of the module');
const REQUEST_ARG = 0;

type Carrier = { [CHECKS]?: ModuleChecks };

const handlers = new WeakMap<object, Map<string, Handler>>();
const checksByModule = new WeakMap<ModuleRef, ModuleChecks>();

@Injectable()
class ChecksGuard implements CanActivate {
  constructor(@Inject(ModuleRef) private readonly moduleRef: ModuleRef) {}

  canActivate(context: ExecutionContext): boolean {
    if (context.getType() === 'http')
      hide(context.getArgByIndex(0), CHECKS, checksByModule.get(this.moduleRef));
    return true;
  }
}

/** Stands before a parameter's own pipes, right after a pipe that says which parameter that is. */
@Injectable()
class EarlyPipe implements PipeTransform {
  constructor(@Inject(ModuleRef) private readonly moduleRef: ModuleRef) {}

  transform([handler, parameter, value]: [Handler, Parameter, unknown]): unknown {
    const checks = checksByModule.get(this.moduleRef)?.get(handler);
    const incoming = currentRequest() ?? { transport: 'unknown', request: undefined };
    return checks === undefined ? value : checks.checkBeforePipes(parameter, value, incoming);
  }
}

/** Reads a handler and, if it has anything to check, hooks it. Each class and method is hooked once. */
export function hookHandler(type: Class, method: string): Handler {
  const known = handlers.get(type)?.get(method);
  if (known !== undefined) return known;

  const handler = readHandler(type, method);
  handlers.set(type, (handlers.get(type) ?? new Map<string, Handler>()).set(method, handler));
  if (!hasChecks(handler)) return handler;

  Reflect.defineMetadata(ROUTE_ARGS, hookedArgs(handler), type, method);
  const wrapper = replaceMethod(type.prototype as object, method, (inner) => checking(inner, handler));
  if (handler.parameters.some(({ beforePipes }) => beforePipes))
    addEnhancer('interceptor', wrapper, requestTracker, 'last');
  return handler;
}

/** Lets a built controller's hooks find their checks. */
export function connect(controller: Wrapper, module: HostModule, checks: ModuleChecks): void {
  checksByModule.set(moduleRefOf(module), checks);
  provideEnhancer('pipe', module, EarlyPipe);
  if (!controller.isDependencyTreeStatic()) {
    provideEnhancer('guard', module, ChecksGuard);
    return addEnhancer('guard', controller.metatype as object, ChecksGuard, 'first');
  }
  const instance = controller.instance as Fields;
  hide(instance, CHECKS, checks);
  for (const handler of checks.keys()) {
    // A constructor may have bound or wrapped the method, and then Nest calls that.
    if (handler.type !== controller.metatype || !Object.hasOwn(instance, handler.method)) continue;
    replaceMethod(instance, handler.method, (inner) => checking(inner, handler));
  }
}

function hookedArgs(handler: Handler): RouteArgs {
  const { type, method, parameters, spareIndex } = handler;
  const args = Object.entries(routeArgsOf(type, method)).map(([key, arg]): [string, RouteArg] => {
    const parameter = parameters.find(({ index, beforePipes }) => beforePipes && index === arg.index);
    if (parameter === undefined) return [key, arg];
    const identify: PipeTransform = { transform: (value: unknown) => [handler, parameter, value] };
    return [key, { ...arg, pipes: [identify, EarlyPipe, ...(arg.pipes ?? [])], asWritten: arg }];
  });
  const request: RouteArg = { index: spareIndex, pipes: [], asWritten: null };
  return { ...Object.fromEntries(args), [`${REQUEST_ARG}:${spareIndex}`]: request };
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
