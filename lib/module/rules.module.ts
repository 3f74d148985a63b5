import {
  ConfigurableModuleBuilder,
  type ConfigurableModuleAsyncOptions,
  type DynamicModule,
  Global,
  Inject,
  Module,
  type NestModule,
} from '@nestjs/common';
import { AspectRunner } from '../aspects/aspect-runner.js';
import { AspectScanner } from '../aspects/aspect-scanner.js';
import { ClientDirectory } from '../aspects/clients/client-directory.js';
import type { ClientOptions } from '../aspects/clients/client-options.js';
import { ClientAspect } from '../aspects/clients/require-client.js';
import { SwitchAspect } from '../aspects/switches/interface-switch.js';
import type { SwitchOptions } from '../aspects/switches/switch-store.js';
import { SwitchService } from '../aspects/switches/switch.service.js';
import { ValidatedAspect } from '../aspects/validated.js';
import { RepositoryValidator } from '../catalog/repository.js';
import { type CompatibilityOptions, createPipeMode, engineDefaults } from '../compat/validation-pipe-mode.js';
import { Engine } from '../engine/engine.js';
import { ArgumentCompiler } from '../nest/handlers/argument-compiler.js';
import { HandlerScanner } from '../nest/handlers/handler-scanner.js';
import { HookedParameters } from '../nest/handlers/hooked-parameters.js';
import { PIPE_MODE } from '../nest/pipe-mode.js';
import { ProviderDirectory } from '../nest/provider-directory.js';
import { Refusals } from '../nest/refusals.js';
import { RULES_OPTIONS, type ValidationOptions } from '../nest/rules.options.js';
import { RulesPipe } from '../nest/rules.pipe.js';
import { RulesService } from '../nest/rules.service.js';
import { UNIQUE_VIOLATIONS } from '../nest/unique-violations.js';
import { ValidatorRegistry } from '../nest/validator.registry.js';
import type { LookupOptions } from '../repository/lookup.js';
import { LookupProvider } from '../repository/lookup.provider.js';
import { LookupValidator } from '../repository/lookup.validator.js';
import { RulesConfigError } from '../rule/errors.js';
import { warnIfModuleIsForgotten } from './forgotten-module.js';
import { GLOBAL_PIPE, StartUp } from './start-up.js';

/** The options of `RulesModule.forRoot`. */
export interface RulesModuleOptions
  extends ValidationOptions, LookupOptions, SwitchOptions, ClientOptions, CompatibilityOptions {}

const { ConfigurableModuleClass } = new ConfigurableModuleBuilder<RulesModuleOptions>({
  optionsInjectionToken: RULES_OPTIONS,
})
  .setClassMethodName('forRoot')
  .setFactoryMethodName('createRulesOptions')
  .build();

warnIfModuleIsForgotten();

/** `forRoot` replaces it. */
function refuseMissingOptions(): never {
  throw new RulesConfigError(
    'Import RulesModule.forRoot() in the root module, not RulesModule itself. It is global.',
  );
}

/** Import it once, in the root module, with `forRoot` or `forRootAsync`. */
@Global()
@Module({
  providers: [
    { provide: RULES_OPTIONS, useFactory: refuseMissingOptions },
    {
      provide: Engine,
      inject: [RULES_OPTIONS],
      useFactory: (options: RulesModuleOptions) => new Engine(...engineDefaults(options)),
    },
    { provide: PIPE_MODE, inject: [RULES_OPTIONS, Engine, ValidatorRegistry], useFactory: createPipeMode },
    { provide: GLOBAL_PIPE, useClass: RulesPipe },
    { provide: UNIQUE_VIOLATIONS, useExisting: LookupProvider },
    ArgumentCompiler,
    AspectRunner,
    AspectScanner,
    ClientAspect,
    ClientDirectory,
    HandlerScanner,
    HookedParameters,
    LookupProvider,
    ProviderDirectory,
    Refusals,
    { provide: RepositoryValidator, useClass: LookupValidator },
    RulesPipe,
    RulesService,
    StartUp,
    SwitchAspect,
    SwitchService,
    ValidatedAspect,
    ValidatorRegistry,
  ],
  // The last two are for a RulesPipe that another module builds.
  exports: [RulesService, ValidatorRegistry, SwitchService, RulesPipe, ArgumentCompiler, HookedParameters],
})
export class RulesModule extends ConfigurableModuleClass implements NestModule {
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
}
