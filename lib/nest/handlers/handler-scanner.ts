import { Inject, Injectable } from '@nestjs/common';
import { ApplicationConfig, ModulesContainer } from '@nestjs/core';
import type { Class } from '../../rule/kinds.js';
import { enhancersOf } from '../enhancers.js';
import { classOf, type HostModule } from '../provider-directory.js';
import { isRulesPipe, RulesPipe } from '../rules.pipe.js';
import { type Method, methodsOf } from '../wrap-method.js';
import { ArgumentCompiler } from './argument-compiler.js';
import { type Handler, hasChecks } from './handler.js';
import { connect, hookHandler } from './hook.js';
import { HookedParameters } from './hooked-parameters.js';
import { MountedHandler } from './mounted-handler.js';
import type { Parameter } from './parameter.js';
import { isHandler, parameterTypesOf, routeArgsOf, sourceOf } from './route-metadata.js';

/** Finds and hooks the application's handlers. */
@Injectable()
export class HandlerScanner {
  private readonly mounted = new Map<HostModule, Map<Handler, MountedHandler>>();

  constructor(
    @Inject(ModulesContainer) private readonly modules: ModulesContainer,
    @Inject(ApplicationConfig) private readonly config: ApplicationConfig,
    @Inject(ArgumentCompiler) private readonly compiler: ArgumentCompiler,
    @Inject(HookedParameters) private readonly hooked: HookedParameters,
  ) {}

  /** Changes classes only, so it can run while providers are still being built. */
  scan(): void {
    for (const module of this.modules.values()) {
      for (const type of [...module.controllers.values(), ...module.providers.values()].map(classOf)) {
        if (type !== undefined) this.scanClass(type, module);
      }
    }
  }

  /** Runs once all controllers are built. */
  connect(): void {
    for (const [module, checks] of this.mounted) {
      const hooked = new Set<unknown>([...checks.keys()].map((handler) => handler.type));
      for (const controller of module.controllers.values()) {
        if (hooked.has(controller.metatype)) connect(controller, module, checks);
      }
    }
  }

  /** Tells each `RulesPipe` that Nest will run for handlers to leave the hooked ones to their hooks. */
  mountPipes(): void {
    const built = [...this.modules.values()].map((module) => module.injectables.get(RulesPipe)?.instance);
    for (const pipe of [...this.config.getGlobalPipes(), ...built]) {
      if (pipe instanceof RulesPipe) pipe.mounted = true;
    }
  }

  /** Compiles every handler's checks, so that mistakes show now. */
  verify(): void {
    for (const checks of this.mounted.values()) checks.forEach((handler) => handler.verify());
  }

  private scanClass(type: Class, module: HostModule): void {
    const methods = type.prototype as Record<string, Method>;
    for (const name of methodsOf(methods).keys()) {
      if (!isHandler(methods[name])) continue;
      const handler = hookHandler(type, name);
      for (const [key, { index, data }] of Object.entries(routeArgsOf(type, name))) {
        this.hooked.add(
          parameterTypesOf(type, name)?.[index],
          sourceOf(key),
          typeof data === 'string' ? data : undefined,
          handler.violationsAt !== undefined ||
            handler.parameters.some((each) => each.index === index && each.declaration),
        );
      }
      if (hasChecks(handler)) this.mount(handler, methods[name], module);
    }
  }

  private mount(handler: Handler, method: Method, module: HostModule): void {
    const routePipes = [...enhancersOf('pipe', handler.type), ...enhancersOf('pipe', method)];
    const isPiped = (parameter: Parameter): boolean =>
      this.hooked.compatiblePipeFor(parameter.type) === undefined &&
      (parameter.namesRulesPipe === true ||
        isValidated(handler.type, handler.method) ||
        [...this.config.getGlobalPipes(), ...routePipes].some(isRulesPipe));
    const mounted = new MountedHandler(
      handler,
      (parameters) => this.compiler.compile(parameters, module),
      isPiped,
    );
    this.mounted.set(
      module,
      (this.mounted.get(module) ?? new Map<Handler, MountedHandler>()).set(handler, mounted),
    );
  }
}

/** On a class or method whose parameters `@Validated` enforces. */
export const VALIDATED = 'nestjs-rules:validated';

function isValidated(type: Class, method: string): boolean {
  return (
    Reflect.hasMetadata(VALIDATED, type) || Reflect.hasMetadata(VALIDATED, type.prototype as object, method)
  );
}
