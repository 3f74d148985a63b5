import { isInjected } from '../rule/nodes.js';
import { add, after, fail, type Failure, type Outcome } from '../rule/outcome.js';
import type { Place } from '../rule/place.js';
import type { JudgeScope, RuleNode } from '../rule/rule.js';
import type { Run } from '../rule/run.js';
import type { Expression } from './expression.js';
import { ANY_OF, firstToFail, firstToPass, negate, NOT } from './operators.js';

/** One value going through the steps of one `Rules`. */
export interface Trial {
  readonly value: unknown;
  readonly run: Run;
  readonly place: Place;
  /** What injected leaves have answered, so that one named in several steps is asked once. */
  answers?: Map<string, readonly Failure[]>;
}

export type Evaluator = (trial: Trial) => Outcome;

/** Compiles the expressions over one table of leaves. */
export class EvaluatorFactory {
  private readonly compiledLeaves = new Map<string, Evaluator>();

  constructor(
    private readonly leaves: ReadonlyMap<string, RuleNode>,
    private readonly scope: JudgeScope,
  ) {}

  compile(expression: Expression): Evaluator {
    if (expression.kind === 'id') return this.leaf(expression.id);
    if (expression.kind === 'not') {
      const operand = this.compile(expression.operand);
      return (trial) => negate(operand(trial), NOT, trial.value, trial.place);
    }
    const operands = expression.operands.map((operand) => this.compile(operand));
    if (expression.kind === 'and') return (trial) => firstToFail(operands, (operand) => operand(trial));
    return (trial) =>
      firstToPass(
        operands,
        (operand) => operand(trial),
        (failures) => fail(ANY_OF, trial.value, trial.place, failures),
      );
  }

  private leaf(id: string): Evaluator {
    let evaluator = this.compiledLeaves.get(id);
    if (evaluator === undefined) {
      const rule = this.leaves.get(id) as RuleNode;
      const judge = this.scope.compile([rule]);
      const ask: Evaluator = ({ value, run, place }) => judge(value, run, place);
      this.compiledLeaves.set(id, (evaluator = isInjected(rule) ? remembering(id, ask) : ask));
    }
    return evaluator;
  }
}

function remembering(id: string, ask: Evaluator): Evaluator {
  return (trial) => {
    const known = trial.answers?.get(id);
    if (known !== undefined) return known.reduce<Outcome>(add, undefined);
    return after(ask(trial), (settled) => {
      (trial.answers ??= new Map()).set(id, settled?.failures ?? []);
      return settled;
    });
  };
}
