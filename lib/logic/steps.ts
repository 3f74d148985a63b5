import { RulesConfigError } from '../rule/errors.js';
import { isFields } from '../rule/kinds.js';
import type { RuleOptions } from '../rule/rule.js';
import { type Expression, parseExpression } from './expression.js';

/** One step of `Rules`: if the condition holds, so must the conclusion. */
export interface Step extends Omit<RuleOptions, 'groups'> {
  condition?: string;
  conclusion?: string;
  /** Default `'next'`. */
  onSuccess?: 'next' | 'pass';
  /** Default `'fail'`; `'next'` drops the failure. */
  onFailure?: 'fail' | 'next';
  /** Default `'next'`. */
  onConditionFalse?: 'next' | 'pass' | 'fail';
}

export type ParsedStep = Omit<Step, 'condition' | 'conclusion'> & {
  condition?: Expression;
  conclusion?: Expression;
};

const SETTINGS: Readonly<Record<string, readonly string[] | undefined>> = {
  onSuccess: ['next', 'pass'],
  onFailure: ['fail', 'next'],
  onConditionFalse: ['next', 'pass', 'fail'],
};
const STEP_KEYS = ['condition', 'conclusion', ...Object.keys(SETTINGS), 'message', 'code', 'payload'];

export function parseStep(step: Step, ids: readonly string[]): ParsedStep {
  if (!isFields(step) || (step.condition ?? step.conclusion) === undefined) {
    throw new RulesConfigError("a step needs a conclusion, as in { conclusion: 'a && b' }.");
  }
  for (const [key, value] of Object.entries(step)) {
    if (!STEP_KEYS.includes(key))
      throw new RulesConfigError(`a step has no "${key}". It has: ${STEP_KEYS.join(', ')}.`);
    if (value === undefined || key === 'payload') continue;
    const allowed = SETTINGS[key];
    if (typeof value !== 'string' || allowed?.includes(value) === false) {
      throw new RulesConfigError(`${key} must be ${allowed?.join(' or ') ?? 'text'}.`);
    }
  }
  const { condition, conclusion } = step as Step;
  const parse = (text: string | undefined): Expression | undefined =>
    text === undefined ? undefined : parseExpression(text, ids);
  return { ...step, condition: parse(condition), conclusion: parse(conclusion) };
}
