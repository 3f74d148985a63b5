import { Inject, Injectable } from '@nestjs/common';
import { ApplicationConfig, ModulesContainer } from '@nestjs/core';
import { type Class, isFields, obtain } from '../../rule/kinds.js';
import { provideEnhancer } from '../enhancers.js';
import {
  classOf,
  type HostModule,
  moduleRefOf,
  type Provided,
  ProviderDirectory,
  type Wrapper,
} from '../provider-directory.js';
import { isRulesPipe, RulesPipe } from '../rules.pipe.js';
import { isHandler, isRoute } from '../transports/index.js';
import { methodsOf } from '../wrap-method.js';
import { ArgumentCompiler } from './argument-compiler.js';
import { connectDeliveries, DeliveryPipe } from './delivery-hook.js';
import { EarlyPipe, hasEarlyChecks } from './early-pipe.js';
import { isValidated, ownPipesOf } from './handler-pipes.js';
import { type Handler, hasChecks } from './handler.js';
import { hookHandler } from './hook.js';
import { HookedParameters } from './hooked-parameters.js';
import { checksByModule, type ModuleChecks } from './module-checks.js';
import { MountedHandler } from './mounted-handler.js';
import { itemTypeOf, type Parameter } from './parameter.js';
import { connectRoutes } from './route-hook.js';
import { parameterTypesOf, routeArgsOf, sourceOf } from './route-metadata.js';
import { enforcesSchema } from './schema-pipe.js';

interface Mounted extends ModuleChecks {
  readonly handlers: Map<Handler, MountedHandler>;
}

/** A controller, resolver or gateway. */
interface Host extends Provided {
  readonly handlers: readonly Handler[];
}

/** Finds and hooks the application's handlers. */
@Injectable()
export class HandlerScanner {
  private readonly mounted = new Map<HostModule, Mounted>();
  private readonly hosts = new Map<Wrapper, Host>();

  constructor(
    @Inject(ModulesContainer) private readonly modules: ModulesContainer,
    @Inject(ApplicationConfig) private readonly config: ApplicationConfig,
    @Inject(ArgumentCompiler) private readonly compiler: ArgumentCompiler,
    @Inject(HookedParameters) private readonly hooked: HookedParameters,
    @Inject(ProviderDirectory) private readonly providers: ProviderDirectory,
  ) {}

  /** Changes classes only, so it can run while providers are still being built. */
  scan(): void {
    for (const provided of this.providers.withControllers())
      this.scanClass(classOf(provided.wrapper), provided);
  }

  /** A factory or value may give a resolver whose class its token does not tell. Runs once all providers are built. */
  scanProducts(): void {
    for (const provided of this.providers.all()) {
      const { isNotMetatype, isAlias, instance } = provided.wrapper;
      if (isNotMetatype && !isAlias && isFields(instance))
        this.scanClass(
          (Object.getPrototypeOf(instance) as object | null)?.constructor as Class | undefined,
          provided,
        );
    }
  }

  /** Runs once all controllers are built, and before their routes are. */
  connectRoutes(): void {
    for (const host of this.hosts.values()) {
      const routes = host.handlers.filter((handler) => isRoute(handler.transports) && hasChecks(handler));
      if (routes.length > 0 && isServed(host, routes[0]))
        connectRoutes(host, routes, this.checksOf(host.module));
    }
  }

  /** Runs once all is built. Nest has taken the handlers by then, so their hooks do not depend on it. */
  connectDeliveries(): void {
    for (const host of this.hosts.values()) {
      const handlers = host.handlers.filter(
        (handler) => !isRoute(handler.transports) && isServed(host, handler),
      );
      if (handlers.length > 0) connectDeliveries(host, handlers);
    }
  }

  /** Tells each `RulesPipe` that Nest will run for handlers to leave the hooked ones to their hooks. */
  mountPipes(): void {
    const global = this.config.getGlobalPipes();
    const built = [...this.modules.values()].map((module) => module.injectables.get(RulesPipe)?.instance);
    for (const pipe of [...global, ...built]) {
      if (!(pipe instanceof RulesPipe)) continue;
      pipe.mounted = true;
      pipe.isGlobal = global.includes(pipe);
    }
  }

  /** Compiles every handler's checks, so that mistakes show now. */
  verify(): void {
    for (const { handlers } of this.mounted.values()) handlers.forEach((handler) => handler.verify());
  }

  all(): Handler[] {
    return [...this.hosts.values()].flatMap(({ handlers }) => handlers);
  }

  private scanClass(type: Class | undefined, provided: Provided): void {
    if (typeof type !== 'function' || this.hosts.get(provided.wrapper)?.handlers[0].type === type) return;
    const prototype = type.prototype as object;
    const handlers = [...methodsOf(prototype).keys()]
      .filter((name) => isHandler(prototype, name))
      .map((name) => hookHandler(type, name));
    if (handlers.length > 0) this.hosts.set(provided.wrapper, { ...provided, handlers });
    for (const handler of handlers) {
      this.shareOutParameters(handler);
      this.mount(handler, provided.module);
    }
  }

  private shareOutParameters({ type, method, transports, parameters, violationsAt }: Handler): void {
    for (const parameter of parameters) {
      if (parameter.declaration !== undefined || violationsAt !== undefined)
        this.hooked.moveOver(parameter.type);
    }
    if (!isRoute(transports)) return;
    for (const [key, { index, data }] of Object.entries(routeArgsOf(type, method))) {
      const name = typeof data === 'string' ? data : undefined;
      const [declared, source] = [parameterTypesOf(type, method)?.[index], sourceOf(key, transports[0])];
      this.hooked.add(declared, source, name);
      if (source === 'custom' && !parameters.some((each) => each.index === index))
        this.hooked.addUnhookedCustom(declared);
    }
  }

  private mount(handler: Handler, module: HostModule): void {
    const { handlers } = this.checksOf(module);
    if (!isRoute(handler.transports)) provideEnhancer('pipe', module, DeliveryPipe);
    if (hasEarlyChecks(handler)) provideEnhancer('pipe', module, EarlyPipe);
    if (!hasChecks(handler)) return;
    const mounted = new MountedHandler(
      handler,
      (parameters) => this.compiler.compile(parameters, module),
      (parameter, globalPipesRun) => this.isDue(handler, parameter, globalPipesRun),
    );
    handlers.set(handler, mounted);
  }

  /** Whether the handler's hook checks this parameter in this application. */
  isDue(handler: Handler, parameter: Parameter, globalPipesRun: boolean): boolean {
    const { violationsAt } = handler;
    const global = this.config.getGlobalPipes();
    const own = ownPipesOf(handler);
    const isPiped =
      parameter.namesRulesPipe === true || isValidated(handler) || [...global, ...own].some(isRulesPipe);
    if (parameter.schema === undefined) {
      const isOurs = this.hooked.compatiblePipeFor(itemTypeOf(parameter) ?? parameter.type) === undefined;
      return parameter.declaration !== undefined || violationsAt !== undefined || (isPiped && isOurs);
    }
    const scoped = this.config.getGlobalRequestPipes().map(({ metatype }) => metatype);
    const running = [...(globalPipesRun ? [...global, ...scoped] : []), ...own, ...parameter.pipes];
    const isAskedFor = isPiped || violationsAt !== undefined || parameter.declaration !== undefined;
    return isAskedFor && !enforcesSchema(running, parameter);
  }

  private checksOf(module: HostModule): Mounted {
    return obtain(this.mounted, module, () => {
      const checks: Mounted = {
        handlers: new Map(),
        globalPipeFor: (type) =>
          this.config.getGlobalPipes().some(isRulesPipe) ? this.hooked.compatiblePipeFor(type) : undefined,
      };
      checksByModule.set(moduleRefOf(module), checks);
      return checks;
    });
  }
}

/** A transport's decorators mean nothing on a class that stands where the transport does not look. */
function isServed({ wrapper, module }: Provided, { transports }: Handler): boolean {
  return transports.some(({ hosts }) => module[hosts].get(wrapper.token) === wrapper);
}
