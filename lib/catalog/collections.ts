import { Identities } from '../formats/identity.js';
import type { Context, RuleContext } from '../rule/context.js';
import { defineRule } from '../rule/define-rule.js';
import { isAbsent } from '../rule/kinds.js';
import { createRule, nodeOf, splitOptions } from '../rule/create-rule.js';
import { RulesConfigError } from '../rule/errors.js';
import type { AnyRule, Rule, RuleOptions } from '../rule/rule.js';
import { WORTH_REMEMBERING } from '../rule/run.js';

/** Applies rules to each item of an array, `Set`, `Map` or record. */
export function Each(...rules: (AnyRule | RuleOptions)[]): Rule<object> {
  const [parts, options] = splitOptions<RuleOptions>(rules);
  return createRule('each', options, () => {
    if (parts.length === 0) throw new RulesConfigError('it takes at least one rule.');
    return { behaviour: { kind: 'each' }, parts: parts.map(nodeOf) };
  });
}

type KeyOf = (item: never) => unknown;

/** What one use of the rule has learnt in a run, so that a part that many lists share is read once. */
interface Memory {
  readonly identities: Identities;
  readonly verdicts: Map<object, boolean>;
}

function differ(items: Iterable<unknown>, use: { keyOf?: KeyOf }, context: RuleContext): boolean {
  const { run } = context as Context;
  const memory = run.recall(use) as Memory | undefined;
  const known = memory?.verdicts.get(items);
  if (known !== undefined) return known;

  const identities = memory?.identities ?? new Identities();
  const before = identities.visits;
  const verdict = allDiffer(items, use.keyOf, identities, context.limits.maxDepth);
  if (identities.visits - before > WORTH_REMEMBERING)
    (memory ?? run.remember(use, { identities, verdicts: new Map() })).verdicts.set(items, verdict);
  return verdict;
}

function allDiffer(
  items: Iterable<unknown>,
  keyOf: KeyOf | undefined,
  identities: Identities,
  depth: number,
): boolean {
  const seen = new Set<number>();
  for (const item of items) {
    const identity = identities.of(keyOf && !isAbsent(item) ? keyOf(item as never) : item, depth);
    if (seen.has(identity)) return false;
    seen.add(identity);
  }
  return true;
}

const uniqueElements = defineRule<{ keyOf?: KeyOf }, readonly unknown[] | ReadonlySet<unknown>>({
  code: 'uniqueElements',
  shownParams: () => ({}),
  test: { array: differ, set: differ },
  // Equal items have equal keys.
  schema: () => ({ uniqueItems: true }),
});

/** No two items, or no two of their keys, are equal. Objects and dates are compared by content. */
export function UniqueElements(options?: RuleOptions): Rule<readonly unknown[] | ReadonlySet<unknown>>;
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- a decorator cannot infer the item's type
export function UniqueElements<Item = any>(
  keyOf: ((item: Item) => unknown) | undefined,
  options?: RuleOptions,
): Rule<readonly Item[] | ReadonlySet<Item>>;
export function UniqueElements(first?: KeyOf | RuleOptions, options?: RuleOptions): AnyRule {
  return uniqueElements(typeof first === 'function' ? { ...options, keyOf: first } : (first ?? options));
}
