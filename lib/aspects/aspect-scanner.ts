import { Inject, Injectable } from '@nestjs/common';
import { ModulesContainer } from '@nestjs/core';
import { classOf, moduleRefOf, type Provided, ProviderDirectory } from '../nest/provider-directory.js';
import { APPLICATION } from '../nest/require-module.js';
import { transportsOf } from '../nest/transports/index.js';
import { type Method, methodsOf } from '../nest/wrap-method.js';
import type { Class } from '../rule/kinds.js';
import { adopt, forEachProduct } from './adoption.js';
import { AspectRunner } from './aspect-runner.js';
import type { AspectSite, AspectUse } from './aspect.js';
import { applyClassAspects } from './class-aspects.js';
import { aspectsAt, markWithAspects } from './method-aspects.js';
import { wrapEarlyStages } from './early-stages.js';
import { mountOnRoute, runsOnRoute } from './route-stages.js';
import { refuseUnenforced } from './unenforced.js';

/** Finds the application's aspects, and mounts the early ones on their routes. */
@Injectable()
export class AspectScanner {
  private readonly found = new Map<AspectSite, readonly AspectUse[]>();
  private readonly withoutEnhancers: AspectSite[] = [];
  private hasAdopted = false;

  constructor(
    @Inject(ModulesContainer) private readonly modules: ModulesContainer,
    @Inject(AspectRunner) private readonly runner: AspectRunner,
    @Inject(ProviderDirectory) private readonly providers: ProviderDirectory,
  ) {}

  /** Changes classes only, so it can run while providers are still being built. */
  scan(): void {
    const enhancers = [...this.modules.values()].flatMap((module) =>
      [...module.injectables.values()].map((wrapper) => ({ wrapper, module })),
    );
    for (const provided of [...this.providers.withControllers(), ...enhancers]) {
      const { wrapper } = provided;
      const type = classOf(wrapper);
      // A value may be a mock of its token's class, whose aspects then need no providers.
      if (type !== undefined && wrapper.metatype && !wrapper.isAlias)
        this.scanClass(type, provided, wrapper.instance);
    }
  }

  /** Nest injects no properties into what factories and values provide. Call it once all providers are built. */
  adoptInstances(): void {
    if (this.hasAdopted) return;
    this.hasAdopted = true;
    for (const provided of this.providers.all()) {
      const scanned = new Set<unknown>();
      forEachProduct(provided, (product) => {
        if (!adopt(product, this.modules, provided) || scanned.has(product.constructor)) return;
        this.scanClass(product.constructor as Class, provided, product);
        scanned.add(product.constructor);
      });
    }
  }

  /** Call it after the handlers that a scan found are hooked, so that their checks come later. */
  wrapEarlyStages(): void {
    this.withoutEnhancers.splice(0).forEach(wrapEarlyStages);
  }

  /** Whether an aspect away from any handler has to find the request. */
  needsRequests(): boolean {
    return [...this.found].some(([site, uses]) => !site.isHandler && uses.some((use) => use.needsRequest));
  }

  /** Whether one needs the request only to be built, and no route hands it over. Known once all providers are built. */
  hasPerRequestAspects(): boolean {
    return [...this.found].some(([site, uses]) =>
      uses
        .filter((use) => !site.isHandler || !(use.needsRequest || runsOnRoute(use)))
        .some((use) => this.providers.isPerRequest(this.runner.providerOf(use, site))),
    );
  }

  async verify(): Promise<void> {
    for (const [site, uses] of this.found) {
      for (const use of uses) await this.runner.prepare(use, site);
    }
  }

  private scanClass(type: Class, provided: Provided, instance: unknown): void {
    const prototype = type.prototype as Record<string, Method>;
    if (!(APPLICATION in prototype)) return refuseUnenforced(type);
    applyClassAspects(type, instance);
    refuseUnenforced(type);
    for (const name of methodsOf(prototype).keys()) {
      const aspects = aspectsAt(prototype, name);
      if (aspects === undefined) continue;
      markWithAspects(prototype[name], aspects);
      const site = this.runner.siteOf(moduleRefOf(provided.module), type, aspects.origin);
      this.found.set(site, aspects.uses);
      const { wrapper, module } = provided;
      const transports = transportsOf(prototype, name);
      if (!site.isHandler || !transports.some(({ hosts }) => module[hosts].get(wrapper.token) === wrapper))
        continue;
      // Nest 11 finds a provider's enhancers only if its token is its class.
      const inMethod =
        wrapper.token !== type || transports.some((each) => each.skipsEnhancers?.(prototype[name]));
      if (inMethod && aspects.uses.some(runsOnRoute)) this.withoutEnhancers.push(site);
      const target = (request: unknown): unknown =>
        this.providers.isPerRequest(provided)
          ? this.providers.instanceOf(provided, request)
          : provided.wrapper.instance;
      mountOnRoute({ runner: this.runner, site, uses: aspects.uses, target, inMethod }, module);
    }
  }
}
