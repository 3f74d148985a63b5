import { Inject, Injectable } from '@nestjs/common';
import { ApplicationConfig, HttpAdapterHost, ModulesContainer } from '@nestjs/core';
import { RulesConfigError } from '../rule/errors.js';
import { trackAllRequests } from './current-request.js';
import { HandlerScanner } from './handlers/handler-scanner.js';
import { ProblemFilter } from './problem.filter.js';
import { RULES_OPTIONS, type RulesModuleOptions } from './rules.options.js';
import type { RulesPipe } from './rules.pipe.js';
import { RulesService } from './rules.service.js';
import { ValidatorRegistry } from './validator.registry.js';

/** The `RulesPipe` that is mounted globally; the exported one stays free for use by hand. */
export const GLOBAL_PIPE = Symbol('the global RulesPipe');

/** Mounts what the options ask for, and nothing else, and looks for mistakes before the first request. */
@Injectable()
export class StartUp {
  constructor(
    @Inject(RULES_OPTIONS) private readonly options: RulesModuleOptions,
    @Inject(ApplicationConfig) private readonly config: ApplicationConfig,
    @Inject(HandlerScanner) private readonly handlers: HandlerScanner,
    @Inject(ValidatorRegistry) private readonly registry: ValidatorRegistry,
    @Inject(RulesService) private readonly service: RulesService,
    @Inject(GLOBAL_PIPE) pipe: RulesPipe,
    @Inject(HttpAdapterHost) adapterHost: HttpAdapterHost,
    @Inject(ModulesContainer) modules: ModulesContainer,
  ) {
    if ([...modules.values()].filter((module) => module.providers.has(RULES_OPTIONS)).length > 1) {
      throw new RulesConfigError(
        'RulesModule is imported more than once. It is global: import it in the root module only.',
      );
    }
    handlers.scan();
    pipe.mounted = true;
    if (options.globalPipe !== false) config.addGlobalPipe(pipe);
    if (options.errorFormat === 'problem') config.addGlobalFilter(new ProblemFilter(adapterHost));
    const localeNeedsRequest = options.locale === 'auto' || typeof options.locale === 'function';
    if (options.trackRequests ?? localeNeedsRequest) trackAllRequests(this.config);
  }

  beforeRoutes(): void {
    this.handlers.connect();
    if (this.options.trackRequests ?? this.registry.hasPerRequestValidators()) trackAllRequests(this.config);
  }

  afterRoutes(): void {
    this.handlers.mountPipes();
  }

  verify(): void {
    this.handlers.verify();
    for (const type of this.options.classes ?? [])
      this.service.programFor(type, {}).verify(this.registry.sourceFor());
  }
}
