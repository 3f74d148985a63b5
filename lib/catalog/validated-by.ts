import { createRule, type NodeSpec } from '../rule/create-rule.js';
import { RulesConfigError } from '../rule/errors.js';
import { add, Question } from '../rule/outcome.js';
import type { Rule, RuleOptions } from '../rule/rule.js';
import { validatorNameOf, type ValidatorRef } from '../rule/validator.js';
import type { Params } from '../rule/violation.js';

/** The options of `ValidatedBy`. */
export interface ValidatedByOptions extends RuleOptions {
  /** Handed to the validator as `context.params`, and shown in its violations. */
  params?: Params;
}

/** Asks an injected validator, given by class or name, once the value's other rules have passed. */
export function ValidatedBy(validator: ValidatorRef, options: ValidatedByOptions = {}): Rule {
  const name = validatorNameOf(validator);
  return createRule(name || 'validatedBy', options, () => {
    if (typeof name !== 'string' || name === '') {
      throw new RulesConfigError(
        `the validator is ${String(validator)}. If its file imports this one, refer to it by its name instead.`,
      );
    }
    return { ...asking(validator), params: { ...options.params } };
  });
}

/** The behaviour of every rule that a validator judges. */
export function asking(validator: ValidatorRef): NodeSpec {
  return {
    validator,
    behaviour: {
      kind: 'judge',
      build: (_scope, rule) => (value, run, place) => add(undefined, new Question(rule, value, place, run)),
    },
  };
}
