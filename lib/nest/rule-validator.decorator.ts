import { Injectable, type Scope } from '@nestjs/common';
import { lowerFirst } from '../formats/text.js';
import { RulesConfigError } from '../rule/errors.js';
import { markValidator } from '../rule/validator.js';

/** The options of `@RuleValidator`. */
export interface RuleValidatorOptions {
  /** The code of its violations, and its name for `ValidatedBy`. Default: the class's name in camelCase. */
  name?: string;
  /** A template or catalogue key. */
  message?: string;
  scope?: Scope;
  durable?: boolean;
}

/** Makes a class an injectable validator. List it among the providers of any module. */
export function RuleValidator(options: RuleValidatorOptions = {}): ClassDecorator {
  return (type) => {
    const { name = lowerFirst(type.name), message, scope, durable } = options;
    if (name === '') throw new RulesConfigError('@RuleValidator needs a name for a class that has none.');
    Injectable({ scope, durable })(type);
    markValidator(type, { name, message });
  };
}
