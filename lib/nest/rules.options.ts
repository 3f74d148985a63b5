import type { Class } from '../rule/kinds.js';
import type { ValidatorOptions } from '../rule/options.js';
import type { Violation } from '../rule/violation.js';

/** The module's options for validation. */
export interface ValidationOptions extends ValidatorOptions {
  /** `false` checks only parameters with `@UseRules`, and routes that use `RulesPipe` themselves. */
  globalPipe?: boolean;
  /** Nest's envelope with an `errors` list (default), or RFC 9457 problem details. */
  errorFormat?: 'nest' | 'problem';
  /** Default 400. */
  errorHttpStatusCode?: number;
  /** Puts rejected values in answers, but for `@Sensitive()` ones. */
  exposeValues?: boolean;
  /** Makes the error to throw instead of a `ValidationException`. */
  exceptionFactory?: (violations: Violation[]) => unknown;
  /** Classes that no handler names, such as those used in services, to check for mistakes at start-up too. */
  classes?: readonly Class[];
  /**
   * Lets services find the current request without being handed it. It costs some CPU on every route, so by default
   * it is on only with a request-scoped validator, a locale that depends on the request, or an aspect that needs it.
   */
  trackRequests?: boolean;
}

export const RULES_OPTIONS = Symbol('RulesModule options');
