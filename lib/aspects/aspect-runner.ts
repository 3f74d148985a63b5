import { Inject, Injectable } from '@nestjs/common';
import { type ModuleRef, ModulesContainer } from '@nestjs/core';
import { moduleRefOf, type Provided, ProviderDirectory } from '../nest/provider-directory.js';
import { isHandler, transportsOf } from '../nest/transports/index.js';
import { RulesConfigError } from '../rule/errors.js';
import { type Class, obtain, whenReady } from '../rule/kinds.js';
import type { Aspect, AspectCall, AspectSite, AspectUse, Origin } from './aspect.js';

const runners = new WeakMap<ModulesContainer, AspectRunner>();

/** Runs aspects with one application's providers. */
@Injectable()
export class AspectRunner {
  private readonly sites = new WeakMap<ModuleRef, Map<unknown, Map<Origin, AspectSite>>>();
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
  siteOf(moduleRef: ModuleRef, type: object, origin: Origin): AspectSite {
    const byClass = obtain(this.sites, moduleRef, () => new Map<unknown, Map<Origin, AspectSite>>());
    const byOrigin = obtain(byClass, type, () => new Map<Origin, AspectSite>());
    return obtain(byOrigin, origin, () => {
      const module = [...this.modules.values()].find((each) => moduleRefOf(each) === moduleRef);
      const isServed = transportsOf((type as Class).prototype as object, origin.name).some(
        ({ hosts }) => hosts === 'providers' || module?.controllers.has(type as Class),
      );
      return {
        type: type as Class,
        method: origin.name,
        // Route decorators mean nothing on a class that is only a provider.
        isHandler: isServed && isHandler(origin.holder, origin.name),
        module,
        origin,
      };
    });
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

  /** Finds the aspect's provider and lets it look at where it stands. A transient one is built now, so that no call waits for it. */
  async prepare(use: AspectUse, site: AspectSite): Promise<void> {
    const provided = this.providerOf(use, site);
    if (this.providers.isPerRequest(provided)) return;
    const aspect = await this.providers.instanceOf<Partial<Aspect<unknown>>>(provided, undefined);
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
