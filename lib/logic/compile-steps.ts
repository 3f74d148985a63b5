import { mayWait } from '../rule/nodes.js';
import { after, fail, type Findings, type Outcome, reworded } from '../rule/outcome.js';
import type { Place } from '../rule/place.js';
import type { Judge, JudgeScope, RuleNode, RuleOptions } from '../rule/rule.js';
import type { Run } from '../rule/run.js';
import { type Lines, Source } from '../rule/source.js';
import type { Expression } from './expression.js';
import { ANY_OF, isUnjudged, negate, NOT } from './operators.js';
import type { ParsedStep } from './steps.js';

/** What each leaf has given for one value. */
type Answers = Map<Judge, Outcome>;

/**
 * Generates one function for the steps of a `Rules`. When it meets a leaf that waits for a validator it stops, and
 * runs again once the answer is there. Every leaf's answer is kept meanwhile, so none is asked twice.
 */
export class StepCompiler {
  private readonly source = new Source();
  private readonly judges = new Map<string, Judge>();
  private readonly mayWait: boolean;

  constructor(
    private readonly leaves: ReadonlyMap<string, RuleNode>,
    private readonly scope: JudgeScope,
    private readonly options: RuleOptions,
  ) {
    this.mayWait = [...leaves.values()].some(mayWait);
  }

  compile(steps: readonly ParsedStep[], assemble: 'and' | 'or'): Judge {
    const { source } = this;
    const isOr = assemble === 'or';
    return source.build(`value, run, place${this.mayWait ? ', answers = new Map()' : ''}`, [
      'let outcome;',
      isOr && 'const missed = [];',
      steps.flatMap((step) => this.activePartOf(step) ?? []).map((step) => this.emitStep(step, isOr)),
      isOr && `return ${source.ref(noneHeld)}(missed, value, place, ${source.ref(this.options)});`,
    ]);
  }

  /** Without the leaves whose groups are not asked for. A step that loses a whole expression is not there. */
  private activePartOf(step: ParsedStep): ParsedStep | undefined {
    const prune = (expression: Expression): Expression | undefined => {
      if (expression.kind === 'id')
        return this.scope.isActive(this.leaves.get(expression.id) as RuleNode) ? expression : undefined;
      const operands = (expression.kind === 'not' ? [expression.operand] : expression.operands).flatMap(
        (each) => prune(each) ?? [],
      );
      if (expression.kind === 'not') return operands[0] && { kind: 'not', operand: operands[0] };
      return operands.length > 1 ? { kind: expression.kind, operands } : operands[0];
    };
    const [condition, conclusion] = [step.condition, step.conclusion].map((each) => each && prune(each));
    return (step.condition && !condition) || (step.conclusion && !conclusion)
      ? undefined
      : { ...step, condition, conclusion };
  }

  private emitStep(step: ParsedStep, isAlternative: boolean): Lines {
    const { code = this.options.code, message = this.options.message, payload = this.options.payload } = step;
    const failure = `${this.source.ref(reworded)}(outcome, ${this.source.ref({ code, message, payload })})`;
    const fails = step.onFailure === 'fail' || (step.onFailure === undefined && !isAlternative);
    const whenFalse = { next: '{}', pass: 'return undefined;', fail: `return ${failure};` };
    return [
      step.condition && this.emit(step.condition, step.onConditionFalse === 'fail'),
      step.condition && `if (outcome !== undefined) ${whenFalse[step.onConditionFalse ?? 'next']} else`,
      '{',
      step.conclusion && this.emit(step.conclusion, fails || isAlternative),
      (isAlternative || step.onSuccess === 'pass') && 'if (outcome === undefined) return undefined;',
      fails ? `if (outcome !== undefined) return ${failure};` : isAlternative && `missed.push(${failure});`,
      '}',
    ];
  }

  /** Sets `outcome`. Unless it `isReported`, no failure is built, and `true` may stand for one. */
  private emit(expression: Expression, isReported: boolean, isNegated = false): Lines {
    const { source } = this;
    const unjudged = (): string => `(outcome !== true && ${source.ref(isUnjudged)}(outcome, place))`;
    if (expression.kind === 'id') return this.emitLeaf(expression.id, isReported);
    if (expression.kind === 'not') {
      const negated = isReported
        ? `${source.ref(negate)}(outcome, ${source.ref(NOT)}, value, place)`
        : `outcome === undefined ? true : ${unjudged()} ? outcome : undefined`;
      return [this.emit(expression.operand, isReported, true), `outcome = ${negated};`];
    }
    const [end, missed, judged] = [source.name('end'), source.name('missed'), source.name('judged')];
    const collects = expression.kind === 'or' && isReported;
    // As in a reported `anyOf`, the value is unjudged only if no operand could judge it.
    const tracks = expression.kind === 'or' && !isReported && isNegated;
    return [
      `${end}: {`,
      tracks && `let ${judged} = false;`,
      collects && `let ${missed};`,
      expression.operands.map((operand) => [
        this.emit(operand, isReported, isNegated),
        `if (outcome ${expression.kind === 'and' ? '!==' : '==='} undefined) break ${end};`,
        collects && `(${missed} ??= []).push(outcome);`,
        tracks && `${judged} ||= !${unjudged()};`,
      ]),
      tracks && `if (${judged}) outcome = true;`,
      collects && `outcome = ${source.ref(anyOf)}(${missed}, value, place);`,
      '}',
    ];
  }

  private emitLeaf(id: string, isReported: boolean): Lines {
    const isCondition = !isReported && !this.mayWait;
    const key = `${isCondition}:${id}`;
    const rule = this.leaves.get(id) as RuleNode;
    const judge =
      this.judges.get(key) ?? (isCondition ? this.scope.compileCondition(rule) : this.scope.compile([rule]));
    this.judges.set(key, judge);

    const leaf = this.source.ref(judge);
    if (!this.mayWait) return `outcome = ${leaf}(value, run, place);`;
    return [
      `if (!answers.has(${leaf})) answers.set(${leaf}, ${leaf}(value, run, place));`,
      `outcome = answers.get(${leaf});`,
      `if (outcome?.waiting) return ${this.source.ref(resume)}(self, ${leaf}, value, run, place, answers);`,
    ];
  }
}

function resume(
  steps: (value: unknown, run: Run, place: Place, answers: Answers) => Outcome,
  leaf: Judge,
  value: unknown,
  run: Run,
  place: Place,
  answers: Answers,
): Outcome {
  return after(answers.get(leaf), (settled) => steps(value, run, place, answers.set(leaf, settled)));
}

function anyOf(missed: readonly Findings[], value: unknown, place: Place): Findings {
  return fail(
    ANY_OF,
    value,
    place,
    missed.map((findings) => findings.failures[0]),
  );
}

function noneHeld(missed: readonly Findings[], value: unknown, place: Place, options: RuleOptions): Outcome {
  return missed.length > 1 ? reworded(anyOf(missed, value, place), options) : missed[0];
}
