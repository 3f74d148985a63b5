import type { RuleNode } from '../rule/rule.js';

const DEFAULT = 'default';

/** Which groups' rules run in one pass over a value. Rules without groups are the group `default`. */
export class Selection {
  readonly key: string;

  private constructor(
    private readonly now: readonly string[],
    /** Run by earlier passes of a sequence. */
    private readonly before: readonly string[],
    /** Run by this pass or any other. */
    private readonly asked: readonly string[],
    /** Given their turn by a sequence already. */
    private readonly sequenced: readonly string[],
    /** Below a `Valid` that no pass asks for: types are checked, and so marks such as `Nullable` hold. */
    readonly typesOnly = false,
  ) {
    this.key = JSON.stringify([now, before, asked, sequenced, typesOnly]);
  }

  static of(groups: readonly string[]): Selection {
    const now = union([DEFAULT], groups);
    return new Selection(now, [], now, []);
  }

  /** The passes that `sequence` makes of this one. An outer sequence keeps the groups that it has placed. */
  inSequence(sequence: readonly string[] = []): Selection[] {
    const own = [...new Set(sequence)].filter(
      (group) => group === DEFAULT || !this.sequenced.includes(group),
    );
    const named = own.filter((group) => group !== DEFAULT);
    if (named.length === 0) return [this];
    const [asked, sequenced] = [union(this.asked, named), union(this.sequenced, named)];
    // The sequence runs in the pass of the ungrouped rules, but the marks of its groups hold in the others too.
    if (!this.now.includes(DEFAULT))
      return [new Selection(this.now, this.before, asked, this.sequenced, this.typesOnly)];

    const rest = this.now.filter((group) => !named.includes(group));
    let before = this.before;
    return (own.includes(DEFAULT) ? own : [DEFAULT, ...own]).map((group) => {
      const pass = new Selection(group === DEFAULT ? rest : [group], before, asked, sequenced);
      before = union(before, pass.now);
      return pass;
    });
  }

  runs(rule: RuleNode): boolean {
    return belongs(rule, this.now) && !belongs(rule, this.before);
  }

  /** It runs in some pass, and so does one of its parts. Marks such as `Omittable` hold in all of them. */
  includes(rule: RuleNode): boolean {
    if (this.typesOnly && rule.behaviour.kind !== 'marker') return false;
    return belongs(rule, this.asked) && (rule.parts?.some((part) => this.includes(part)) ?? true);
  }

  /** For the parts of a combining rule, which runs in one pass only. */
  allAtOnce(): Selection {
    return this.typesOnly ? this : new Selection(this.asked, [], this.asked, this.sequenced);
  }

  /** For the class that `valid` cascades into. */
  through(valid: RuleNode | undefined, renamed: Readonly<Record<string, string>> = {}): Selection {
    const isWaiting = valid !== undefined && valid.groups.length > 0 && !belongs(valid, this.before);
    const isIdle = isWaiting && !belongs(valid, this.now);
    const typesOnly = this.typesOnly || (isIdle && !belongs(valid, this.asked));
    // When its own group's turn comes, the nested class catches up on the passes that it missed.
    const due = isIdle ? [] : union(this.before, this.now);
    const [now, before] = isWaiting ? [due, []] : [this.now, this.before];

    const names = new Map(Object.entries(renamed));
    const rename = (groups: readonly string[]): string[] =>
      union(
        groups.filter((group) => group === DEFAULT),
        groups.map((group) => names.get(group) ?? group),
      );
    return new Selection(rename(now), rename(before), rename(this.asked), rename(this.sequenced), typesOnly);
  }
}

function belongs(rule: RuleNode, groups: readonly string[]): boolean {
  return rule.groups.length === 0
    ? groups.includes(DEFAULT)
    : rule.groups.some((group) => groups.includes(group));
}

function union(first: readonly string[], second: readonly string[]): string[] {
  return [...new Set([...first, ...second])].sort();
}
