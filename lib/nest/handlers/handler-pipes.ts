import { enhancersOf } from '../enhancers.js';
import type { Method } from '../wrap-method.js';
import type { Handler } from './handler.js';

/** On a class or method whose parameters `@Validated` enforces, as `RulesPipe` would. */
export const VALIDATED = 'nestjs-rules:validated';

export function isValidated({ type, method }: Handler): boolean {
  return (
    Reflect.hasMetadata(VALIDATED, type) || Reflect.hasMetadata(VALIDATED, type.prototype as object, method)
  );
}

/** From `@UsePipes` on its class or method. */
export function ownPipesOf({ type, method }: Handler): unknown[] {
  return [type, (type.prototype as Record<string, Method>)[method]].flatMap((each) =>
    enhancersOf('pipe', each),
  );
}
