import { type Condition, conditionNode } from '../logic/condition.js';
import { StepCompiler } from '../logic/compile-steps.js';
import { type ParsedStep, parseStep, type Step } from '../logic/steps.js';
import { createRule, type NodeSpec, nodeOf } from '../rule/create-rule.js';
import { locating, RulesConfigError } from '../rule/errors.js';
import { isFields } from '../rule/kinds.js';
import { reworded } from '../rule/outcome.js';
import type { AnyRule, Judge, JudgeScope, Rule, RuleNode, RuleOptions } from '../rule/rule.js';

/** What `Rules` takes. Both tables share one set of ids, which the steps' expressions name. */
export interface RulesDefinition extends RuleOptions {
  /** As `@Label`. */
  label?: string;
  /** Checks this property before those without an order, lowest first. */
  order?: number;
  conditions?: Readonly<Record<string, Condition>>;
  conclusions?: Readonly<Record<string, AnyRule>>;
  /** Without it, all conclusions must hold; or one of them, with `assemble: 'or'`. */
  logic?: readonly Step[];
  /** With `'or'`, the first step that holds passes the value. */
  assemble?: 'and' | 'or';
}

const KEYS = 'label order conditions conclusions logic assemble message code groups payload'.split(' ');

/** States dependencies between fields as named conditions and conclusions, and steps of logic over them. */
export function Rules(definition: RulesDefinition, options?: RuleOptions): Rule {
  return createRule('rules', { ...definition, ...options }, () => specify(definition));
}

function specify(definition: RulesDefinition): NodeSpec {
  verify(definition);
  const { label, order, conditions = {}, conclusions = {}, logic, assemble = 'and' } = definition;
  const leaves = new Map<string, RuleNode>();
  for (const [id, condition] of Object.entries(conditions))
    leaves.set(
      id,
      locating(id, () => conditionNode(condition)),
    );
  for (const [id, conclusion] of Object.entries(conclusions)) {
    if (leaves.has(id))
      throw new RulesConfigError(`"${id}" is both a condition and a conclusion. Either can name it.`);
    leaves.set(
      id,
      locating(id, () => nodeOf(conclusion)),
    );
  }

  const ids = [...leaves.keys()];
  const steps: ParsedStep[] =
    logic?.map((step, index) => locating(`step ${index + 1}`, () => parseStep(step, ids))) ??
    ids.map((id) => ({ conclusion: { kind: 'id', id } }));
  const parts = [...leaves.values()];

  const build = (scope: JudgeScope, rule: RuleNode): Judge => {
    if (logic !== undefined || assemble === 'or')
      return new StepCompiler(leaves, scope, rule).compile(steps, assemble);
    const all = scope.compile(parts);
    return (value, run, place) => reworded(all(value, run, place), rule);
  };
  return {
    behaviour: { kind: 'judge', build },
    params: { ids: Object.freeze(ids), assemble, ...(logic && { logic }) },
    marks: { ...(label !== undefined && { label }), ...(order !== undefined && { order }) },
    judgesAbsent: true,
    schema: (scope) => (logic === undefined && assemble === 'and' ? scope.describe(parts) : undefined),
    parts,
  };
}

function verify(definition: RulesDefinition): void {
  if (!isFields(definition)) throw new RulesConfigError('it takes an object with conclusions.');
  const stray = Object.keys(definition).find((key) => !KEYS.includes(key));
  if (stray !== undefined) throw new RulesConfigError(`it has no "${stray}". It has: ${KEYS.join(', ')}.`);
  const {
    conditions = {},
    conclusions = {},
    logic,
    assemble = 'and',
    order = 0,
  } = definition as RulesDefinition;
  if (assemble !== 'and' && assemble !== 'or') throw new RulesConfigError("assemble must be 'and' or 'or'.");
  if (!Number.isFinite(order)) throw new RulesConfigError('order must be a number.');
  if (logic !== undefined && !Array.isArray(logic))
    throw new RulesConfigError('logic must be a list of steps.');
  if (
    logic === undefined
      ? Object.keys(conditions).length > 0
      : logic.length === 0 && Object.keys(conclusions).length > 0
  ) {
    throw new RulesConfigError('its tables would never be read. Add steps to "logic".');
  }
}
