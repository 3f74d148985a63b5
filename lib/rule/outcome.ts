import type { Place } from './place.js';
import type { RuleNode, Wording } from './rule.js';
import type { Run } from './run.js';

/** A broken rule before its message is rendered. */
export class Failure {
  constructor(
    readonly rule: Wording,
    readonly value: unknown,
    readonly place: Place,
    /** For "this or that": the failures whose messages are joined. */
    readonly alternatives?: readonly Failure[],
  ) {}
}

/** A value that an injected validator has yet to judge. */
export class Question {
  answer: Outcome;

  constructor(
    readonly rule: RuleNode,
    readonly value: unknown,
    readonly place: Place,
    readonly run: Run,
  ) {}
}

/** What to do once some findings hold no more questions. */
class Continuation {
  constructor(
    readonly awaited: Findings,
    readonly next: (settled: Outcome) => Outcome,
    /** It only adds checks once the findings have passed, so a failure of its own is one whatever they say. */
    readonly isSequel = false,
  ) {}
}

/** The answer of a validator that is skipped: neither a pass nor a failure. */
const UNDECIDED = Symbol('undecided');

type Entry = Failure | Question | Continuation | typeof UNDECIDED;

/** Failures and open questions, in declaration order. */
export class Findings {
  readonly entries: Entry[];
  failed: number;

  constructor(first: Entry) {
    this.entries = [first];
    this.failed = first instanceof Failure ? 1 : 0;
  }

  get waiting(): boolean {
    return this.failed < this.entries.length;
  }

  get failures(): Failure[] {
    return this.entries.filter((entry) => entry instanceof Failure);
  }
}

/**
 * What every check gives: `undefined` for a pass. Checks never await. They leave questions in their outcome,
 * and whoever runs them has those answered, in rounds, and calls `advance`.
 */
export type Outcome = Findings | undefined;

export function add(outcome: Outcome, entry: Entry): Findings {
  if (outcome === undefined) return new Findings(entry);
  outcome.entries.push(entry);
  if (entry instanceof Failure) outcome.failed++;
  return outcome;
}

export function merge(outcome: Outcome, more: Outcome): Outcome {
  if (outcome === undefined || more === undefined) return outcome ?? more;
  for (const entry of more.entries) outcome.entries.push(entry);
  outcome.failed += more.failed;
  return outcome;
}

export function fail(
  rule: Wording,
  value: unknown,
  place: Place,
  alternatives?: readonly Failure[],
): Findings {
  return add(undefined, new Failure(rule, value, place, alternatives));
}

/** Goes on with `next` as soon as `outcome` is settled: at once, unless it holds questions. */
export function after(outcome: Outcome, next: (settled: Outcome) => Outcome): Outcome {
  return outcome?.waiting ? add(undefined, new Continuation(outcome, next)) : next(outcome);
}

/** Goes on with `next` only if `outcome` turns out to be a pass. */
export function ifPassed(outcome: Outcome, next: () => Outcome): Outcome {
  if (outcome === undefined) return next();
  return outcome.failed > 0
    ? outcome
    : add(undefined, new Continuation(outcome, (settled) => settled ?? next(), true));
}

export function undecided(): Findings {
  return add(undefined, UNDECIDED);
}

/** What is left undecided in the end refuses nothing. */
export function withoutUndecided(outcome: Outcome): Outcome {
  if (!outcome?.waiting || !outcome.entries.includes(UNDECIDED)) return outcome;
  return outcome.entries.filter((entry) => entry !== UNDECIDED).reduce<Outcome>(add, undefined);
}

/** Lets the `code`, `message` and `payload` of a combining rule or step win over those of its parts. */
export function reworded(outcome: Outcome, options: Pick<Wording, 'code' | 'message' | 'payload'>): Outcome {
  if (outcome === undefined || (options.code ?? options.message ?? options.payload) === undefined)
    return outcome;
  return after(outcome, (settled) =>
    settled?.failures.reduce<Outcome>((result, { rule, value, place, alternatives }) => {
      const { code = rule.code, message = rule.message, payload = rule.payload } = options;
      return add(result, new Failure({ ...rule, code, message, payload }, value, place, alternatives));
    }, undefined),
  );
}

export function collectQuestions(outcome: Outcome, questions: Question[]): void {
  if (!outcome?.waiting) return;
  for (const entry of outcome.entries) {
    if (entry instanceof Question) questions.push(entry);
    else if (entry instanceof Continuation) collectQuestions(entry.awaited, questions);
  }
}

/** Puts the answers in their questions' places and runs what waited for them, which may ask new ones. */
export function advance(outcome: Outcome): Outcome {
  if (!outcome?.waiting) return outcome;
  let advanced: Outcome;
  for (const entry of outcome.entries) {
    if (entry instanceof Failure || entry === UNDECIDED) advanced = add(advanced, entry);
    else if (entry instanceof Question) advanced = merge(advanced, entry.answer);
    else advanced = merge(advanced, resume(entry, advance(entry.awaited)));
  }
  return advanced;
}

function resume({ next, isSequel }: Continuation, awaited: Outcome): Outcome {
  if (!awaited?.waiting) return next(awaited);
  if (awaited.entries.some((entry) => entry instanceof Question || entry instanceof Continuation))
    return add(undefined, new Continuation(awaited, next, isSequel));
  // Some part is undecided. Unless another has failed, so is whatever turns on the answer: `Not`, `AnyOf`, a condition.
  if (awaited.failed > 0) return next(withoutUndecided(awaited));
  return isSequel ? merge(awaited, next(undefined)) : awaited;
}
