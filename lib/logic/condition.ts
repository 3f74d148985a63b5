import type { RuleContext } from '../rule/context.js';
import { isRule, nodeOf } from '../rule/create-rule.js';
import { defineRule } from '../rule/define-rule.js';
import type { AnyRule, RuleNode } from '../rule/rule.js';

/** A rule, which holds if it passes, or a function, which is also asked about absent values. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- a decorator cannot infer the value's type
export type Condition = AnyRule | ((value: any, context: RuleContext) => boolean);

const predicate = defineRule<{ holds: (value: unknown, context: RuleContext) => boolean }>({
  code: 'satisfies',
  judgesAbsent: true,
  shownParams: () => ({}),
  test: (value, { holds }, context) => holds(value, context),
});

export function conditionNode(condition: Condition): RuleNode {
  return nodeOf(
    typeof condition === 'function' && !isRule(condition) ? predicate({ holds: condition }) : condition,
  );
}
