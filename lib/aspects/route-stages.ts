import {
  type CallHandler,
  type CanActivate,
  type ExecutionContext,
  Inject,
  Injectable,
  type NestInterceptor,
} from '@nestjs/common';
import { ModuleRef } from '@nestjs/core';
import { defer, isObservable, lastValueFrom, type Observable } from 'rxjs';
import { requestTracker, withRequest } from '../nest/current-request.js';
import { addEnhancer, provideEnhancer } from '../nest/enhancers.js';
import { type HostModule, moduleRefOf } from '../nest/provider-directory.js';
import { incomingOf } from '../nest/transport.js';
import { isRoute, transportsOf } from '../nest/transports/index.js';
import { translatingErrors } from '../nest/transports/translate.js';
import { type Method, methodsOf } from '../nest/wrap-method.js';
import { RulesConfigError } from '../rule/errors.js';
import { type Fields, isThenable, type MaybePromise, obtain, whenReady } from '../rule/kinds.js';
import type { AspectRunner } from './aspect-runner.js';
import type { AspectSite, AspectUse } from './aspect.js';
import { aspectsOn } from './method-aspects.js';
import { toObservable } from './return-shape.js';

/** A handler and its aspects. */
interface Route {
  readonly runner: AspectRunner;
  readonly site: AspectSite;
  readonly uses: readonly AspectUse[];
  /** The controller that serves a request, or a promise of it. */
  readonly target: (request: unknown) => unknown;
  /** They run in a wrapper around the method, and not in a guard or interceptor. */
  readonly inMethod: boolean;
}

/** The aspects that run before a handler's arguments are read: by module, class and method name. */
export const routeAspects = new WeakMap<ModuleRef, Map<unknown, Map<string, Route>>>();

export function runsOnRoute({ stage }: AspectUse): boolean {
  return stage === 'guard' || stage === 'interceptor';
}

export function mountOnRoute(route: Route, module: HostModule): void {
  const { type, method } = route.site;
  const isUntracked = isRoute(transportsOf(type.prototype as object, method));
  if (isUntracked && route.uses.some((use) => use.needsRequest && !runsOnRoute(use)))
    addEnhancer('interceptor', (type.prototype as Record<string, Method>)[method], requestTracker, 'last');
  const uses = route.uses.filter(runsOnRoute);
  if (uses.length === 0) return;

  const byClass = obtain(routeAspects, moduleRefOf(module), () => new Map<unknown, Map<string, Route>>());
  obtain(byClass, type, () => new Map<string, Route>()).set(method, { ...route, uses });
  if (route.inMethod) return;
  for (const { stage } of uses) {
    const [kind, Enhancer] =
      stage === 'guard' ? (['guard', AspectGuard] as const) : (['interceptor', AspectInterceptor] as const);
    provideEnhancer(kind, module, Enhancer);
    // On the class, it also precedes the class's own interceptors, and survives a constructor that binds the method.
    addEnhancer(kind, type, Enhancer, 'first');
  }
}

function runStage(
  stage: AspectUse['stage'],
  moduleRef: ModuleRef,
  context: ExecutionContext,
  last: () => unknown,
): unknown {
  // A subclass inherits the enhancer even if it overrides every handler that has aspects.
  const routes = routeAspects.get(moduleRef)?.get(context.getClass());
  const [anyRoute] = routes?.values() ?? [];
  if (routes === undefined || anyRoute === undefined) return last();

  const incoming = incomingOf(context);
  const { request } = incoming;
  const run = (): unknown =>
    whenReady(anyRoute.target(request), (target) => {
      const route = routes.get(handlerNameOf(context, target as Fields));
      if (route === undefined || route.inMethod) return last();
      const uses = route.uses.filter((use) => use.stage === stage);
      return route.runner.run(uses, { args: [], target, site: route.site, request }, last);
    });
  if (incoming.transport === 'http') return run();
  // These stages come before the interceptor that tracks the handler's request and words its refusals.
  return defer(() => toObservable(withRequest(incoming, run))).pipe(translatingErrors(context));
}

const handlerNames = new WeakMap<Method, string>();

/** Nest tells only the handler's function, which a constructor or an instrumentation may have replaced. */
function handlerNameOf(context: ExecutionContext, controller: Fields): string {
  const handler = context.getHandler() as Method;
  return obtain(handlerNames, handler, () => {
    const prototype = context.getClass().prototype as object;
    const name =
      aspectsOn(handler)?.origin.name ??
      [...methodsOf(prototype).keys()].find((key) => controller[key] === handler) ??
      handler.name.replace(/^(?:bound )+/, '');
    if (name in prototype) return name;
    throw new RulesConfigError(
      `${context.getClass().name} replaces a handler with another function, so its aspects cannot be told.`,
    );
  });
}

@Injectable()
class AspectGuard implements CanActivate {
  constructor(@Inject(ModuleRef) private readonly moduleRef: ModuleRef) {}

  canActivate(context: ExecutionContext): MaybePromise<boolean> {
    let admitted = false;
    const outcome = runStage('guard', this.moduleRef, context, () => void (admitted = true));
    if (isObservable(outcome) || isThenable(outcome))
      return lastValueFrom(toObservable(outcome), { defaultValue: undefined }).then(() => admitted);
    return admitted;
  }
}

@Injectable()
class AspectInterceptor implements NestInterceptor {
  constructor(@Inject(ModuleRef) private readonly moduleRef: ModuleRef) {}

  intercept(context: ExecutionContext, next: CallHandler): Observable<unknown> {
    return toObservable(runStage('interceptor', this.moduleRef, context, () => next.handle()));
  }
}
