import { Inject, Injectable } from '@nestjs/common';
import { type ModuleRef, ModulesContainer } from '@nestjs/core';
import { isHandler } from '../nest/handlers/route-metadata.js';
import { moduleRefOf, type Provided, ProviderDirectory } from '../nest/provider-directory.js';
import type { Method } from '../nest/wrap-method.js';
import { RulesConfigError } from '../rule/errors.js';
import { type Class, obtain, whenReady } from '../rule/kinds.js';
import type { Aspect, AspectCall, AspectSite, AspectUse } from './aspect.js';

const runners = new WeakMap<ModulesContainer, AspectRunner>();

/** Runs aspects with one application's providers. */
@Injectable()
export class AspectRunner {
  private readonly sites = new WeakMap<ModuleRef, Map<unknown, Map<string, AspectSite>>>();
  private readonly found = new WeakMap<AspectSite, Map<unknown, Provided>>();

  constructor(
    @Inject(ModulesContainer) private readonly modules: ModulesContainer,
    @Inject(ProviderDirectory) private readonly providers: ProviderDirectory,
  ) {
    runners.set(modules, this);
  }

  static of(application: ModulesContainer): AspectRunner | undefined {
    return runners.get(application);
  }

  /** The same object for the same method in the same module, so that aspects can key their caches by it. */
  siteOf(moduleRef: ModuleRef, type: object, method: string): AspectSite {
    const byClass = obtain(this.sites, moduleRef, () => new Map<unknown, Map<string, AspectSite>>());
    return obtain(
      obtain(byClass, type, () => new Map<string, AspectSite>()),
      method,
      () => ({
        type: type as Class,
        method,
        isHandler: isHandler(((type as Class).prototype as Record<string, Method>)[method]),
        module: [...this.modules.values()].find((module) => moduleRefOf(module) === moduleRef),
      }),
    );
  }

  /** Stays synchronous for as long as the aspects do. */
  run(
    uses: readonly AspectUse[],
    call: Omit<AspectCall, 'proceed' | 'method'>,
    last: () => unknown,
    index = 0,
  ): unknown {
    const use = uses[index] as AspectUse | undefined;
    if (use === undefined) return last();
    const { args, target, site, request } = call;
    const proceed = (): unknown => this.run(uses, call, last, index + 1);
    return whenReady(
      this.providers.instanceOf<Aspect<unknown>>(this.providerOf(use, site), request),
      (aspect) => aspect.around({ args, target, site, request, method: site.method, proceed }, use.options),
    );
  }

  /** Finds the aspect's provider, and lets a singleton look at where it stands. */
  prepare(use: AspectUse, site: AspectSite): void {
    const provided = this.providerOf(use, site);
    if (!this.providers.isSingleton(provided)) return;
    const aspect = provided.wrapper.instance as Partial<Aspect<unknown>>;
    if (typeof aspect.around !== 'function')
      throw new RulesConfigError(`The aspect ${use.provider.name} needs an around method.`);
    aspect.prepare?.(site, use.options);
  }

  providerOf({ provider }: AspectUse, site: AspectSite): Provided {
    return obtain(
      obtain(this.found, site, () => new Map<unknown, Provided>()),
      provider,
      () => {
        const provided = this.providers.withToken(provider, site.module, `The aspect ${provider.name}`);
        if (provided !== undefined) return provided;
        throw new RulesConfigError(
          `${site.type.name}.${site.method}: the aspect ${provider.name} is not provided. Add it to the "providers" of a module.`,
        );
      },
    );
  }
}
