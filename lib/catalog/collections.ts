import { createRule, nodeOf, splitOptions } from '../rule/create-rule.js';
import { RulesConfigError } from '../rule/errors.js';
import type { AnyRule, Rule, RuleOptions } from '../rule/rule.js';

/** Applies rules to each item of an array, `Set`, `Map` or record. */
export function Each(...rules: (AnyRule | RuleOptions)[]): Rule<object> {
  const [parts, options] = splitOptions<RuleOptions>(rules);
  return createRule('each', options, () => {
    if (parts.length === 0) throw new RulesConfigError('it takes at least one rule.');
    return { behaviour: { kind: 'each' }, parts: parts.map(nodeOf) };
  });
}
