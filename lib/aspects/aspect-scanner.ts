import { Inject, Injectable } from '@nestjs/common';
import { ModulesContainer } from '@nestjs/core';
import { requestTracker } from '../nest/current-request.js';
import { addEnhancer, provideEnhancer } from '../nest/enhancers.js';
import {
  classOf,
  type HostModule,
  moduleRefOf,
  ProviderDirectory,
  type Wrapper,
} from '../nest/provider-directory.js';
import { APPLICATION, hide, type Hosted, MODULE } from '../nest/require-module.js';
import { type Method, methodsOf } from '../nest/wrap-method.js';
import { type Class, isFields, obtain } from '../rule/kinds.js';
import { AspectRunner } from './aspect-runner.js';
import type { AspectSite, AspectUse } from './aspect.js';
import { applyClassAspects } from './define-aspect.js';
import { AspectGuard, AspectInterceptor, type RouteAspects, routeAspects } from './route-stages.js';
import { usesOf } from './weave.js';

/** Finds the application's aspects, and mounts the early ones on their routes. */
@Injectable()
export class AspectScanner {
  private readonly found: { site: AspectSite; uses: readonly AspectUse[] }[] = [];

  constructor(
    @Inject(ModulesContainer) private readonly modules: ModulesContainer,
    @Inject(AspectRunner) private readonly runner: AspectRunner,
    @Inject(ProviderDirectory) private readonly providers: ProviderDirectory,
  ) {}

  scan(): void {
    for (const { wrapper, module } of this.providers.withControllers()) {
      const type = classOf(wrapper);
      if (type !== undefined) this.scanClass(type, wrapper, module);
    }
  }

  /** Nest injects no properties into what factories and values provide, so those learn their module here. */
  adoptInstances(): void {
    for (const { wrapper, module } of this.providers.all()) {
      const instance: unknown = wrapper.instance;
      if (!isFields(instance) || !(APPLICATION in instance) || (instance as Hosted)[MODULE] !== undefined)
        continue;
      if (!this.providers.isSingleton({ wrapper, module })) continue;
      hide(instance, APPLICATION, this.modules);
      hide(instance, MODULE, moduleRefOf(module));
    }
  }

  /** Whether an aspect away from any handler has to find the request. */
  needsRequests(): boolean {
    return this.found.some(({ site, uses }) => !site.isHandler && uses.some((use) => use.needsRequest));
  }

  verify(): void {
    for (const { site, uses } of this.found) uses.forEach((use) => this.runner.prepare(use, site));
  }

  private scanClass(type: Class, wrapper: Wrapper, module: HostModule): void {
    const prototype = type.prototype as Record<string, Method>;
    if (!(APPLICATION in prototype)) return;
    applyClassAspects(type);
    for (const name of methodsOf(prototype).keys()) {
      const uses = usesOf(prototype[name]);
      if (uses.length === 0) continue;
      const site = this.runner.siteOf(moduleRefOf(module), type, name);
      this.found.push({ site, uses });
      if (site.isHandler) this.mount(site, prototype[name], wrapper, module);
    }
  }

  private mount(site: AspectSite, method: Method, wrapper: Wrapper, module: HostModule): void {
    const all = usesOf(method);
    const uses = all.filter(({ stage }) => stage === 'guard' || stage === 'interceptor');
    if (all.some((use) => use.needsRequest && !uses.includes(use)))
      addEnhancer('interceptor', method, requestTracker, 'last');
    if (uses.length === 0) return;

    const byClass = obtain(
      routeAspects,
      moduleRefOf(module),
      () => new Map<unknown, Map<string, RouteAspects>>(),
    );
    const route: RouteAspects = { runner: this.runner, site, uses, target: () => wrapper.instance };
    obtain(byClass, site.type, () => new Map<string, RouteAspects>()).set(site.method, route);
    for (const use of uses) {
      const [kind, Enhancer] =
        use.stage === 'guard'
          ? (['guard', AspectGuard] as const)
          : (['interceptor', AspectInterceptor] as const);
      provideEnhancer(kind, module, Enhancer);
      // On the class, it also precedes the class's own interceptors, and survives a constructor that binds the method.
      addEnhancer(kind, site.type, Enhancer, 'first');
      use.onRoute = true;
    }
  }
}
