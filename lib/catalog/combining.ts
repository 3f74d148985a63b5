import { createRule, nodeOf, splitOptions } from '../rule/create-rule.js';
import { RulesConfigError } from '../rule/errors.js';
import type { AnyRule, Rule, RuleOptions } from '../rule/rule.js';

/** Makes one reusable rule of several. */
export function AllOf(...rules: (AnyRule | RuleOptions)[]): Rule {
  const [parts, options] = splitOptions<RuleOptions>(rules);
  return createRule('allOf', options, () => {
    if (parts.length === 0) throw new RulesConfigError('it takes at least one rule.');
    return { behaviour: { kind: 'bundle' }, parts: parts.map(nodeOf) };
  });
}
