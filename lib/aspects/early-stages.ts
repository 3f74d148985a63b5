import { currentRequest } from '../nest/current-request.js';
import { type Hosted, MODULE } from '../nest/require-module.js';
import { replaceMethod, standIn } from '../nest/wrap-method.js';
import { type Class, obtain } from '../rule/kinds.js';
import type { AspectSite } from './aspect.js';
import { inShapeOf } from './return-shape.js';
import { routeAspects } from './route-stages.js';

const wrapped = new WeakMap<Class, Set<string>>();

/**
 * For a handler whose guards and interceptors Nest may skip, such as a field resolver: runs the aspects of those stages
 * around its checks, where nothing can skip them.
 */
export function wrapEarlyStages({ type, method: name, origin }: AspectSite): void {
  const names = obtain(wrapped, type, () => new Set<string>());
  if (names.has(name)) return;
  names.add(name);
  const shaped = inShapeOf(origin.body, Reflect.getMetadata('design:returntype', origin.holder, name));
  replaceMethod(type.prototype as object, name, (method) =>
    standIn(method, function (this: unknown, ...args: unknown[]): unknown {
      // A subclass has a wrapper of its own.
      const moduleRef = (this as object | undefined)?.constructor === type && (this as Hosted)[MODULE];
      const route = moduleRef ? routeAspects.get(moduleRef)?.get(type)?.get(name) : undefined;
      if (!route?.inMethod) return method.apply(this, args);
      const call = { args, target: this, site: route.site, request: currentRequest()?.request };
      return shaped(() => route.runner.run(route.uses, call, () => method.apply(this, args)));
    }),
  );
}
