export * from '../catalog/index.js';
export type { ValidateManyOptions, ValidatePropertyOptions } from '../engine/class-validation.js';
export { type JsonSchemaOptions, toJsonSchema } from '../json-schema/to-json-schema.js';
export type { Condition } from '../logic/condition.js';
export type { Step } from '../logic/steps.js';
export {
  IntersectionType,
  type MappedType,
  OmitType,
  PartialType,
  PickType,
} from '../mapped-types/mapped-types.js';
export type {
  ClassDescription,
  PropertyDescription,
  RuleDescription,
  ValueDescription,
} from '../model/describe.js';
export { attached } from '../rule/attached.js';
export type { FailureDetails, RuleContext } from '../rule/context.js';
export { defineRule, type RuleDefinition, type RuleFactory } from '../rule/define-rule.js';
export { RulesConfigError, ValidatorError } from '../rule/errors.js';
export type { JsonSchema, SchemaContext } from '../rule/json-schema.js';
export type { Limits, MessageCatalogue, ValidateOptions } from '../rule/options.js';
export type { AnyRule, Rule, RuleOptions } from '../rule/rule.js';
export type { StandardSchema } from '../rule/standard-schema.js';
export type { Validator } from '../rule/validator.js';
export type { Result, Violation } from '../rule/violation.js';
export { type StandardSchemaOptions, toStandardSchema } from '../standard-schema/to-standard-schema.js';
export {
  createValidator,
  type CreateValidatorOptions,
  type StandaloneValidator,
} from './create-validator.js';
export { InvalidInputError } from './invalid-input.error.js';
export type { StandIn } from './stand-ins.js';
