import { Inject, Injectable } from '@nestjs/common';
import { ApplicationConfig, ModulesContainer } from '@nestjs/core';
import { Engine } from '../../engine/engine.js';
import { RulesConfigError } from '../../rule/errors.js';
import { type Class, type Fields, isFields } from '../../rule/kinds.js';
import type { HostModule, Wrapper } from '../provider-directory.js';
import { Refusals } from '../refusals.js';
import { isRulesPipe, RulesPipe } from '../rules.pipe.js';
import { ownParameters } from '../use-rules.decorator.js';
import { ValidatorRegistry } from '../validator.registry.js';
import { methodsOf } from '../wrap-method.js';
import type { Handler } from './handler.js';
import { hookHandler, hookOwnMethod, mountChecks, routeArgsOf } from './hook.js';
import { HookedParameters } from './hooked-parameters.js';
import { MountedHandler } from './mounted-handler.js';
import type { Parameter } from './parameter.js';
import { listMetadata, PIPES, sourceOf } from './route-metadata.js';

/** Finds and hooks the application's handlers. It does so when it is built, since Nest builds routes before any hook runs. */
@Injectable()
export class HandlerScanner {
  private readonly mounted: MountedHandler[] = [];

  constructor(
    @Inject(ModulesContainer) private readonly modules: ModulesContainer,
    @Inject(ApplicationConfig) private readonly config: ApplicationConfig,
    @Inject(Engine) private readonly engine: Engine,
    @Inject(ValidatorRegistry) private readonly registry: ValidatorRegistry,
    @Inject(Refusals) private readonly refusals: Refusals,
    @Inject(HookedParameters) private readonly hooked: HookedParameters,
  ) {
    for (const module of modules.values()) {
      const checks = new Map<Handler, MountedHandler>();
      for (const wrapper of [...module.controllers.values(), ...module.providers.values()]) {
        this.scan(wrapper, module, checks);
      }
      if (checks.size > 0) mountChecks(module, checks);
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
    for (const handler of this.mounted) handler.verify();
  }

  private scan(wrapper: Wrapper, module: HostModule, checks: Map<Handler, MountedHandler>): void {
    const type = classOf(wrapper);
    if (type === undefined) return;
    for (const [method, holder] of methodsOf(type.prototype as object)) {
      const args = Object.entries(routeArgsOf(type, method));
      if (args.length === 0) {
        refuseUnenforced(type, method, holder);
        continue;
      }
      const handler = hookHandler(type, method, holder);
      const types = Reflect.getMetadata('design:paramtypes', type.prototype as object, method) as
        unknown[] | undefined;
      for (const [key, { index, data }] of args) {
        this.hooked.add(types?.[index], sourceOf(key), typeof data === 'string' ? data : undefined);
      }
      if (handler.parameters.length === 0 && handler.violationsAt === undefined) continue;

      const instance: unknown = wrapper.instance;
      if (isFields(instance)) hookOwnMethod(instance, method, handler);
      const routePipes = [type, (type.prototype as Fields)[method] as object].flatMap((each) =>
        listMetadata(PIPES, each),
      );
      const isPiped = (parameter: Parameter): boolean =>
        parameter.namesRulesPipe === true ||
        [...this.config.getGlobalPipes(), ...routePipes].some(isRulesPipe);
      const mounted = new MountedHandler(
        handler,
        this.engine,
        this.registry.sourceFor(module),
        this.refusals,
        isPiped,
      );
      checks.set(handler, mounted);
      this.mounted.push(mounted);
    }
  }
}

/** A factory's class is known only from its token, until it has run. */
export function classOf({ metatype, inject, token }: Wrapper): Class | undefined {
  const type: unknown = metatype && !inject ? metatype : token;
  return typeof type === 'function' && isFields(type.prototype) ? (type as Class) : undefined;
}

function refuseUnenforced(type: Class, method: string, holder: object): void {
  if (ownParameters(holder, method).size === 0) return;
  throw new RulesConfigError(
    `${type.name}.${method}: nothing would enforce its @UseRules. In a handler, add @Body(), @Query() or the like to the parameter.`,
  );
}
