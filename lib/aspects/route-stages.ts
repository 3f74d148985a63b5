import {
  type CallHandler,
  type CanActivate,
  type ExecutionContext,
  Inject,
  Injectable,
  type NestInterceptor,
} from '@nestjs/common';
import { ModuleRef } from '@nestjs/core';
import type { Observable } from 'rxjs';
import { isHandler } from '../nest/handlers/route-metadata.js';
import { incomingOf } from '../nest/transport.js';
import type { Method } from '../nest/wrap-method.js';
import { RulesConfigError } from '../rule/errors.js';
import { type Fields, type MaybePromise, whenReady } from '../rule/kinds.js';
import type { AspectRunner } from './aspect-runner.js';
import type { AspectSite, AspectUse } from './aspect.js';
import { toObservable } from './return-shape.js';
import { usesOf } from './weave.js';

/** The aspects that run before a handler's arguments are read. */
export interface RouteAspects {
  readonly runner: AspectRunner;
  readonly site: AspectSite;
  readonly uses: readonly AspectUse[];
  readonly target: () => unknown;
}

/** By module, class and method name. */
export const routeAspects = new WeakMap<ModuleRef, Map<unknown, Map<string, RouteAspects>>>();

function runStage(
  stage: AspectUse['stage'],
  moduleRef: ModuleRef,
  context: ExecutionContext,
  last: () => unknown,
): unknown {
  const byClass = routeAspects.get(moduleRef);
  if (byClass === undefined)
    throw new RulesConfigError(`${context.getClass().name} has aspects. Import RulesModule.`);
  const route = routeOf(context, [...(byClass.get(context.getClass())?.values() ?? [])]);
  if (route === undefined) return last();
  const call = { args: [], target: route.target(), site: route.site, request: incomingOf(context).request };
  return route.runner.run(
    route.uses.filter((use) => use.stage === stage),
    call,
    last,
  );
}

/** Nest tells the handler's function, which a constructor may have replaced with one that has no metadata. */
function routeOf(context: ExecutionContext, routes: readonly RouteAspects[]): RouteAspects | undefined {
  const handler = context.getHandler() as Method;
  if (isHandler(handler) || routes.length === 0)
    return routes.find(({ uses }) => usesOf(handler).includes(uses[0]));
  const instance = (routes[0].target() ?? {}) as Fields;
  const name =
    Object.keys(instance).find((key) => instance[key] === handler) ?? handler.name.replace(/^bound /, '');
  if (name in context.getClass().prototype) return routes.find(({ site }) => site.method === name);
  throw new RulesConfigError(
    `${context.getClass().name} replaces a handler in its constructor, so its aspects cannot be told.`,
  );
}

@Injectable()
export class AspectGuard implements CanActivate {
  constructor(@Inject(ModuleRef) private readonly moduleRef: ModuleRef) {}

  canActivate(context: ExecutionContext): MaybePromise<boolean> {
    let admitted = false;
    return whenReady(
      runStage('guard', this.moduleRef, context, () => void (admitted = true)),
      () => admitted,
    );
  }
}

@Injectable()
export class AspectInterceptor implements NestInterceptor {
  constructor(@Inject(ModuleRef) private readonly moduleRef: ModuleRef) {}

  intercept(context: ExecutionContext, next: CallHandler): Observable<unknown> {
    return toObservable(runStage('interceptor', this.moduleRef, context, () => next.handle()));
  }
}
