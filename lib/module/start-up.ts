import {
  Inject,
  Injectable,
  type OnApplicationBootstrap,
  type OnApplicationShutdown,
  type OnModuleInit,
} from '@nestjs/common';
import { ApplicationConfig, HttpAdapterHost } from '@nestjs/core';
import { AspectScanner } from '../aspects/aspect-scanner.js';
import { SwitchService } from '../aspects/switches/switch.service.js';
import type { CompatibilityOptions } from '../compat/validation-pipe-mode.js';
import { trackAllRequests } from '../nest/current-request.js';
import { HandlerScanner } from '../nest/handlers/handler-scanner.js';
import { ProblemFilter } from '../nest/problem.filter.js';
import { ProviderDirectory } from '../nest/provider-directory.js';
import { RULES_OPTIONS, type ValidationOptions } from '../nest/rules.options.js';
import type { RulesPipe } from '../nest/rules.pipe.js';
import { RulesService } from '../nest/rules.service.js';
import { ValidatorRegistry } from '../nest/validator.registry.js';
import { LookupProvider } from '../repository/lookup.provider.js';
import { RulesConfigError } from '../rule/errors.js';
import { reportMistakes } from './handler-mistakes.js';

/** The `RulesPipe` that is mounted globally; the exported one stays free for use by hand. */
export const GLOBAL_PIPE = Symbol('the global RulesPipe');

/** Mounts what the options ask for, and nothing else, and looks for mistakes before the first request. */
@Injectable()
export class StartUp implements OnModuleInit, OnApplicationBootstrap, OnApplicationShutdown {
  // Nest builds routes before any lifecycle hook runs, so they are prepared here.
  constructor(
    @Inject(RULES_OPTIONS) private readonly options: ValidationOptions & CompatibilityOptions,
    @Inject(ApplicationConfig) private readonly config: ApplicationConfig,
    @Inject(HandlerScanner) private readonly handlers: HandlerScanner,
    @Inject(AspectScanner) private readonly aspects: AspectScanner,
    @Inject(ValidatorRegistry) private readonly registry: ValidatorRegistry,
    @Inject(RulesService) private readonly service: RulesService,
    @Inject(SwitchService) private readonly switches: SwitchService,
    @Inject(LookupProvider) private readonly lookups: LookupProvider,
    @Inject(GLOBAL_PIPE) pipe: RulesPipe,
    @Inject(HttpAdapterHost) adapterHost: HttpAdapterHost,
    @Inject(ProviderDirectory) providers: ProviderDirectory,
  ) {
    if (providers.all().filter(({ wrapper }) => wrapper.token === RULES_OPTIONS).length > 1) {
      throw new RulesConfigError(
        'RulesModule is imported more than once. It is global: import it in the root module only.',
      );
    }
    // From the inside out: a handler's own aspects, its hook, then the aspects that come before its checks.
    aspects.scan();
    handlers.scan();
    aspects.wrapEarlyStages();
    if (options.globalPipe !== false) config.addGlobalPipe(pipe);
    handlers.mountPipes();
    if (options.errorFormat === 'problem') config.addGlobalFilter(new ProblemFilter(adapterHost));
    this.trackRequestsIf(
      options.locale === 'auto' || typeof options.locale === 'function' || aspects.needsRequests(),
    );
  }

  /** Runs when all providers are built, in an HTTP application. */
  beforeRoutes(): void {
    this.handlers.connectRoutes();
    this.aspects.adoptInstances();
    this.handlers.scanProducts();
    this.aspects.wrapEarlyStages();
    this.trackRequestsIf(this.aspects.needsRequests() || this.aspects.hasPerRequestAspects());
    this.trackRequestsIf(this.registry.hasPerRequestValidators() || this.lookups.isPerRequest());
  }

  async onModuleInit(): Promise<void> {
    this.handlers.mountPipes();
    this.handlers.connectDeliveries();
    this.aspects.adoptInstances();
    await this.lookups.prepare();
    await this.switches.store.start?.();
  }

  async onApplicationBootstrap(): Promise<void> {
    try {
      await this.verify();
    } catch (error) {
      // Nest runs no shutdown hook for an application that failed to start, and the store would keep the process alive.
      await this.onApplicationShutdown();
      throw error;
    }
  }

  async onApplicationShutdown(): Promise<void> {
    await this.switches.store.stop?.();
  }

  private async verify(): Promise<void> {
    reportMistakes(this.handlers.all(), this.config.getGlobalPipes(), this.options);
    this.handlers.verify();
    await this.aspects.verify();
    for (const type of this.options.classes ?? [])
      this.service.programFor(type, {}).verify(this.registry.sourceFor());
  }

  private trackRequestsIf(isNeeded: boolean): void {
    if (this.options.trackRequests ?? isNeeded) trackAllRequests(this.config);
  }
}
