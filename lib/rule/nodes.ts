import { upperFirst } from '../formats/text.js';
import { RulesConfigError } from './errors.js';
import type { Marks, RuleNode } from './rule.js';

/** The rules and, depth first, all rules inside them. */
export function* allNodes(rules: readonly RuleNode[]): Generator<RuleNode> {
  for (const rule of rules) {
    yield rule;
    yield* allNodes(rule.parts ?? []);
  }
}

export function isInjected(rule: RuleNode): boolean {
  return rule.validator !== undefined || (rule.parts?.some(isInjected) ?? false);
}

/** Its outcome may hold questions. Whether a schema is asynchronous shows only once it is asked. */
export function mayWait(rule: RuleNode): boolean {
  return rule.validator !== undefined || rule.parser !== undefined || (rule.parts?.some(mayWait) ?? false);
}

/** The name that users write. */
export function titleOf(rule: RuleNode): string {
  return upperFirst(rule.name);
}

export function throwMistakes(rules: readonly RuleNode[]): void {
  for (const rule of allNodes(rules)) {
    if (rule.mistake !== undefined) throw new RulesConfigError(`${titleOf(rule)}: ${rule.mistake}`);
  }
}

/** Replaces each bundle with its parts. */
export function flatten(rules: readonly RuleNode[]): RuleNode[] {
  return rules.flatMap((rule) => (rule.behaviour.kind === 'bundle' ? partsOf(rule) : [rule]));
}

/** The parts of a bundle or `Each`, which take over its options where they have none of their own. */
export function partsOf(whole: RuleNode): RuleNode[] {
  return flatten(
    (whole.parts ?? []).map((part) => ({
      ...part,
      groups: part.groups.length > 0 ? part.groups : whole.groups,
      code: part.code ?? whole.code,
      message: part.message ?? whole.message,
      payload: part.payload ?? whole.payload,
    })),
  );
}

/** Later rules win, so a subclass can relabel a property. */
export function marksOf(rules: readonly RuleNode[]): Marks {
  return Object.assign({}, ...rules.map((rule) => rule.marks)) as Marks;
}
