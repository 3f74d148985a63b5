import type { Expression, RuleSpec, StepSpec, Wording } from '../spec.js';
import { type Fault, fault, type Place, reworded } from './findings.js';

type Logic = Extract<RuleSpec, { name: 'rules' }>;

export function negated(faults: Fault[], place: Place, wording?: Wording): Fault[] {
  const isType = ({ name, causes, place: at }: Fault): boolean =>
    at === place && (causes?.every(isType) ?? name === 'type');
  if (faults.length === 0) return fault('not', place, wording);
  return isType(faults[0]) ? faults : [];
}

/** Tries the alternatives up to the first that passes. */
export function anyOf<T>(
  alternatives: T[],
  judge: (one: T) => Fault[],
  place: Place,
  wording?: Wording,
): Fault[] {
  const causes: Fault[] = [];
  for (const alternative of alternatives) {
    const [first] = judge(alternative);
    if (first === undefined) return [];
    causes.push(first);
  }
  return fault('anyOf', place, wording, causes);
}

/** The steps of a `Rules`, as docs/logic.md has them. */
export function runSteps(
  rule: Logic,
  place: Place,
  isActive: (part: RuleSpec) => boolean,
  judge: (part: RuleSpec) => Fault[],
): Fault[] {
  const partOf = (id: string) => rule.parts[Number(id.slice(1))];
  const isThere = (each: Expression): boolean =>
    typeof each === 'string' ? isActive(partOf(each)) : each.operands.some(isThere);
  const evaluate = (expression: Expression): Fault[] => {
    if (typeof expression === 'string') return judge(partOf(expression));
    const operands = expression.operands.filter(isThere);
    if (expression.op === '!') return negated(evaluate(operands[0]), place);
    if (expression.op === '||' && operands.length > 1) return anyOf(operands, evaluate, place);
    return operands.reduce<Fault[]>((faults, next) => (faults.length > 0 ? faults : evaluate(next)), []);
  };

  const isOr = rule.assemble === 'or';
  const steps = rule.logic ?? rule.parts.map((_, index): StepSpec => ({ conclusion: `p${index}` }));
  const missed: Fault[][] = [];
  for (const step of steps) {
    const { condition, conclusion, onFailure = isOr ? 'next' : 'fail' } = step;
    if (!isThere(conclusion) || (condition && !isThere(condition))) continue;
    const worded = (faults: Fault[]) => reworded(reworded(faults, rule), step);
    const unmet = condition ? evaluate(condition) : [];
    if (unmet.length > 0) {
      if (step.onConditionFalse === 'pass') return [];
      if (step.onConditionFalse === 'fail') return worded(unmet);
      continue;
    }
    const faults = worded(evaluate(conclusion));
    if (faults.length === 0 ? isOr || step.onSuccess === 'pass' : onFailure === 'fail') return faults;
    if (isOr) missed.push(faults);
  }
  return missed.length > 1 ? anyOf(missed, (faults) => faults, place, rule) : (missed[0] ?? []);
}
