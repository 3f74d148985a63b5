import { type Condition, conditionNode } from '../logic/condition.js';
import { firstToPass, negate, NOT } from '../logic/operators.js';
import { createRule, isRule, type NodeSpec, nodeOf, splitOptions } from '../rule/create-rule.js';
import { RulesConfigError } from '../rule/errors.js';
import { isFields } from '../rule/kinds.js';
import { flatten, marksOf } from '../rule/nodes.js';
import { after, fail, reworded } from '../rule/outcome.js';
import type { AnyRule, Judge, JudgeScope, Rule, RuleNode, RuleOptions } from '../rule/rule.js';

type OneOrMore = AnyRule | readonly AnyRule[];

/** Makes one reusable rule of several. With a `code` or `message` it reports as one, else as its parts. */
export function AllOf(...rules: (AnyRule | RuleOptions)[]): Rule {
  const [given, options] = splitOptions<RuleOptions>(rules);
  return createRule('allOf', options, () => {
    const parts = readParts(given);
    if ((options.code ?? options.message) === undefined) return { behaviour: { kind: 'bundle' }, parts };
    const flat = flatten(parts);
    return {
      ...combining(parts, (scope, rule) => {
        const all = scope.compile([...scope.allowances, ...parts]);
        return (value, run, place) =>
          after(all(value, run, place), (settled) => settled && fail(rule, value, place, settled.failures));
      }),
      marks: marksOf(flat.filter((part) => part.groups.length === 0)),
      aboutPresence: flat.some((part) => part.aboutPresence),
      schema: (scope) => scope.describe(parts),
    };
  });
}

/** One of the rules passes. If none does, their messages are joined with "or". */
export function AnyOf(...rules: (AnyRule | RuleOptions)[]): Rule {
  const [given, options] = splitOptions<RuleOptions>(rules);
  return createRule('anyOf', options, () => {
    const parts = readParts(given);
    const spec = combining(parts, (scope, rule) => {
      const alternatives = parts
        .filter(scope.isActive)
        .map((part) => scope.compile([...scope.allowances, part]));
      return (value, run, place) =>
        firstToPass(
          alternatives,
          (judge) => judge(value, run, place),
          (failures) => fail(rule, value, place, failures),
        );
    });
    return {
      ...spec,
      schema: (scope) => ({ anyOf: parts.filter(scope.isActive).map((part) => scope.describe([part])) }),
    };
  });
}

/** The rule fails. A value of a kind that it cannot judge is still refused. */
export function Not(rule: AnyRule, options?: RuleOptions): Rule {
  return createRule('not', options, () => {
    const parts = [nodeOf(rule)];
    return {
      variant: NOT.variant,
      ...combining(parts, (scope, not) => {
        const judge = scope.compile(parts);
        return (value, run, place) =>
          after(judge(value, run, place), (settled) => negate(settled, not, value, place));
      }),
    };
  });
}

/** Applies `then` if the condition holds, else `otherwise`. It judges absent values too, so `then` can require one. */
export function When(condition: Condition, then: OneOrMore, options?: RuleOptions): Rule;
export function When(
  condition: Condition,
  then: OneOrMore,
  otherwise: OneOrMore | undefined,
  options?: RuleOptions,
): Rule;
export function When(
  condition: Condition,
  then: OneOrMore,
  third?: OneOrMore | RuleOptions,
  last?: RuleOptions,
): Rule {
  const hasOptionsThird = !isRule(third) && isFields(third);
  return createRule('when', hasOptionsThird ? (third as RuleOptions) : last, () => {
    const test = conditionNode(condition);
    const ifHolds = readParts([then].flat());
    const ifNot = hasOptionsThird || third === undefined ? [] : readParts([third].flat());
    const build = (scope: JudgeScope, rule: RuleNode): Judge => {
      const decide = scope.compileCondition(test);
      if (!scope.isActive(test)) {
        const otherwise = scope.compile(ifNot);
        return (value, run, place) => reworded(otherwise(value, run, place), rule);
      }
      const [whenTrue, whenFalse] = [ifHolds, ifNot].map((rules) => scope.compile(rules));
      return (value, run, place) =>
        after(decide(value, run, place), (refusal) =>
          reworded((refusal ? whenFalse : whenTrue)(value, run, place), rule),
        );
    };
    return { ...combining([test, ...ifHolds, ...ifNot], build), judgesAbsent: true };
  });
}

function combining(
  parts: readonly RuleNode[],
  build: (scope: JudgeScope, rule: RuleNode) => Judge,
): NodeSpec {
  return {
    behaviour: { kind: 'judge', build },
    parts,
    judgesAbsent: flatten(parts).some((part) => part.judgesAbsent),
  };
}

function readParts(rules: readonly unknown[]): RuleNode[] {
  if (rules.length === 0) throw new RulesConfigError('it takes at least one rule.');
  return rules.map(nodeOf);
}
