import { RulesConfigError } from '../rule/errors.js';
import { isFields } from '../rule/kinds.js';
import { after, fail, type Failure, type Findings, type Outcome, reworded } from '../rule/outcome.js';
import type { Judge, RuleOptions } from '../rule/rule.js';
import type { Evaluator, EvaluatorFactory, Trial } from './evaluator.js';
import { type Expression, parseExpression } from './expression.js';
import { ANY_OF } from './operators.js';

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

/** What the steps from some point on make of a value. `missed` holds the failures of the alternatives so far. */
type Rest = (trial: Trial, missed: readonly Failure[]) => Outcome;

const NONE_MISSED: readonly Failure[] = [];
const HOLDS: Evaluator = () => undefined;

/** Chains the steps once, so that a value only follows the chain. */
export function compileSteps(
  steps: readonly ParsedStep[],
  assemble: 'and' | 'or',
  evaluators: EvaluatorFactory,
  options: RuleOptions,
): Judge {
  const end: Rest = ({ value, place }, missed) => {
    if (missed.length === 0) return undefined;
    const [only] = missed;
    if (missed.length === 1) return fail(only.rule, only.value, only.place, only.alternatives);
    return reworded(fail(ANY_OF, value, place, missed), options);
  };
  const first = steps.reduceRight<Rest>((rest, step) => {
    const { code = options.code, message = options.message, payload = options.payload } = step;
    return compileStep({ ...step, code, message, payload }, assemble === 'or', evaluators, rest);
  }, end);
  return (value, run, place) => first({ value, run, place }, NONE_MISSED);
}

function compileStep(
  step: ParsedStep,
  isAlternative: boolean,
  evaluators: EvaluatorFactory,
  rest: Rest,
): Rest {
  const conclusion = step.conclusion ? evaluators.compile(step.conclusion) : HOLDS;
  const passes = isAlternative || step.onSuccess === 'pass';
  const fails = step.onFailure === 'fail' || (step.onFailure === undefined && !isAlternative);

  const concluded = (outcome: Outcome, trial: Trial, missed: readonly Failure[]): Outcome => {
    if (outcome === undefined) return passes ? undefined : rest(trial, missed);
    if (fails) return reworded(outcome, step);
    return rest(
      trial,
      isAlternative ? [...missed, (reworded(outcome, step) as Findings).failures[0]] : missed,
    );
  };
  const conclude = whenEvaluated(conclusion, concluded);
  if (step.condition === undefined) return conclude;

  return whenEvaluated(evaluators.compile(step.condition), (outcome, trial, missed) => {
    if (outcome === undefined) return conclude(trial, missed);
    if (step.onConditionFalse === 'fail') return reworded(outcome, step);
    return step.onConditionFalse === 'pass' ? undefined : rest(trial, missed);
  });
}

function whenEvaluated(
  evaluate: Evaluator,
  next: (outcome: Outcome, trial: Trial, missed: readonly Failure[]) => Outcome,
): Rest {
  return (trial, missed) => {
    const outcome = evaluate(trial);
    return outcome?.waiting
      ? after(outcome, (settled) => next(settled, trial, missed))
      : next(outcome, trial, missed);
  };
}
