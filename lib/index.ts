export type { Aspect, AspectCall, AspectSettings, AspectSite } from './aspects/aspect.js';
export { ClientName, clientNameOf } from './aspects/clients/client-name.js';
export type { ClientSource } from './aspects/clients/client-options.js';
export { RequireClient } from './aspects/clients/require-client.js';
export { hashSecret } from './aspects/clients/secret-hash.js';
export { type AspectDecorator, type AspectFactory, defineAspect } from './aspects/define-aspect.js';
export { InterfaceSwitch, type InterfaceSwitchOptions } from './aspects/switches/interface-switch.js';
export type { SwitchStore } from './aspects/switches/switch-store.js';
export { SwitchService, type SwitchState } from './aspects/switches/switch.service.js';
export { InvalidResultError, Validated, type ValidatedOptions } from './aspects/validated.js';
export * from './core/index.js';
export { RulesModule, type RulesModuleOptions } from './module/rules.module.js';
export { RuleValidator, type RuleValidatorOptions } from './nest/rule-validator.decorator.js';
export { RulesPipe } from './nest/rules.pipe.js';
export { RulesService } from './nest/rules.service.js';
export { CatchUnique } from './nest/unique-violations.js';
export { UseRules, Violations } from './nest/use-rules.decorator.js';
export { ValidationException, type ValidationExceptionOptions } from './nest/validation.exception.js';
export { ValidatorRegistry } from './nest/validator.registry.js';
export type {
  Lookup,
  LookupCriterion,
  LookupNeeds,
  LookupQuery,
  LookupSource,
  LookupValue,
} from './repository/lookup.js';
