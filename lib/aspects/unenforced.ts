import { isHandler } from '../nest/transports/index.js';
import { CATCHES_UNIQUE } from '../nest/unique-violations.js';
import { ownParameters } from '../nest/use-rules.decorator.js';
import { methodsOf } from '../nest/wrap-method.js';
import { RulesConfigError } from '../rule/errors.js';
import type { Class } from '../rule/kinds.js';
import { aspectsAt } from './method-aspects.js';
import { ValidatedAspect } from './validated.js';

/** Throws for a method whose decorators only a route or `@Validated` would enforce, and which has neither. */
export function refuseUnenforced(type: Class): void {
  for (const [name, holder] of methodsOf(type.prototype as object)) {
    const decorator = decoratorToEnforce(holder, name);
    if (decorator === undefined || isHandler(type.prototype as object, name)) continue;
    if (aspectsAt(holder, name)?.uses.some(({ provider }) => provider === ValidatedAspect)) continue;
    throw new RulesConfigError(
      `${type.name}.${name} is no handler, so nothing would enforce its ${decorator}. Add @Validated() to the method.`,
    );
  }
}

function decoratorToEnforce(holder: object, name: string): string | undefined {
  if (ownParameters(holder, name).size > 0) return '@UseRules';
  return Reflect.hasOwnMetadata(CATCHES_UNIQUE, holder, name) ? '@CatchUnique' : undefined;
}
