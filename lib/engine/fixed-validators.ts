import { RulesConfigError } from '../rule/errors.js';
import type { ValidatorSource } from '../rule/validator.js';

/** For use without Nest, where nothing provides validators. */
export const NO_VALIDATORS: ValidatorSource = {
  find(ref): never {
    const name = typeof ref === 'string' ? ref : ref.name;
    throw new RulesConfigError(`the validator ${name} is injected, so this class needs RulesService.`);
  },
};
