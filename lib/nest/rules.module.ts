import {
  ConfigurableModuleBuilder,
  type ConfigurableModuleAsyncOptions,
  type DynamicModule,
  Global,
  Inject,
  Module,
  type NestModule,
  type OnApplicationBootstrap,
  type OnModuleInit,
} from '@nestjs/common';
import { Engine } from '../engine/engine.js';
import { HandlerScanner } from './handlers/handler-scanner.js';
import { HookedParameters } from './handlers/hooked-parameters.js';
import { ProviderDirectory } from './provider-directory.js';
import { Refusals } from './refusals.js';
import { RULES_OPTIONS, type RulesModuleOptions } from './rules.options.js';
import { RulesPipe } from './rules.pipe.js';
import { RulesService } from './rules.service.js';
import { GLOBAL_PIPE, StartUp } from './start-up.js';
import { ValidatorRegistry } from './validator.registry.js';

const { ConfigurableModuleClass } = new ConfigurableModuleBuilder<RulesModuleOptions>({
  optionsInjectionToken: RULES_OPTIONS,
})
  .setClassMethodName('forRoot')
  .setFactoryMethodName('createRulesOptions')
  .build();

/** Import it once, in the root module, with `forRoot` or `forRootAsync`. */
@Global()
@Module({
  providers: [
    {
      provide: Engine,
      inject: [RULES_OPTIONS],
      useFactory: (options: RulesModuleOptions) => new Engine(options),
    },
    { provide: GLOBAL_PIPE, useClass: RulesPipe },
    HandlerScanner,
    HookedParameters,
    ProviderDirectory,
    Refusals,
    RulesPipe,
    RulesService,
    StartUp,
    ValidatorRegistry,
  ],
  // The last three are for a RulesPipe that another module builds.
  exports: [RulesService, ValidatorRegistry, RulesPipe, Engine, Refusals, HookedParameters],
})
export class RulesModule
  extends ConfigurableModuleClass
  implements NestModule, OnModuleInit, OnApplicationBootstrap
{
  /** @internal */
  constructor(@Inject(StartUp) private readonly startUp: StartUp) {
    super();
  }

  static override forRoot(options: RulesModuleOptions = {}): DynamicModule {
    return super.forRoot(options);
  }

  static override forRootAsync(
    options: ConfigurableModuleAsyncOptions<RulesModuleOptions, 'createRulesOptions'>,
  ): DynamicModule {
    return super.forRootAsync(options);
  }

  /** The one hook that runs after all providers are built and before the routes are. */
  configure(): void {
    this.startUp.beforeRoutes();
  }

  onModuleInit(): void {
    this.startUp.afterRoutes();
  }

  onApplicationBootstrap(): void {
    this.startUp.verify();
  }
}
