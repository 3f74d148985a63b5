import type { RuleContext } from '../rule/context.js';
import { defineRule } from '../rule/define-rule.js';
import { RulesConfigError } from '../rule/errors.js';
import type { Rule, RuleOptions } from '../rule/rule.js';

/** A synchronous test of a value. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- a decorator cannot infer the value's type
type Predicate<Value = any> = (value: Value, context: RuleContext) => boolean;

const satisfies = defineRule<{ predicate: Predicate; path?: string }>({
  code: 'satisfies',
  prepare: ({ predicate }) => {
    if (typeof predicate !== 'function') throw new RulesConfigError('it takes a function.');
  },
  shownParams: () => ({}),
  test: (value, { predicate, path }, context) =>
    predicate(value, context) || (path !== undefined && context.fail({ path })),
});

/** The function accepts the value. On a class, `path` names the property to report at. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- as in Predicate
export function Satisfies<Value = any>(
  predicate: Predicate<Value>,
  options?: RuleOptions & { path?: string },
): Rule<Value> {
  return satisfies({ ...options, predicate }) as Rule<Value>;
}
