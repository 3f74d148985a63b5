import type { RuleSpec } from '../spec.js';
import { isMarker, partsOf } from './declarations.js';

/** One turn of a sequence, as docs/groups.md has it. */
export interface Turn {
  now: string[];
  done: string[];
  /** In any turn. */
  asked: string[];
  /** Given their turn by a sequence further out. */
  placed: string[];
  /** Below a `Valid` whose groups are never asked for. */
  typesOnly?: boolean;
}

const isIn = ({ groups = ['default'] }: RuleSpec, among: string[]) =>
  groups.some((group) => among.includes(group));

export function firstTurn(groups: readonly string[] = []): Turn {
  const now = ['default', ...groups];
  return { now, done: [], asked: now, placed: [] };
}

export function isActive(rule: RuleSpec, turn: Turn): boolean {
  if (!isIn(rule, turn.asked) || (turn.typesOnly && !isMarker(rule))) return false;
  return !('parts' in rule) || partsOf(rule).some((part) => isActive(part, turn));
}

export function isDue(rule: RuleSpec, turn: Turn): boolean {
  return isIn(rule, turn.now) && !isIn(rule, turn.done);
}

/** A combining rule runs all its active parts in its own turn. */
export function allAtOnce(turn: Turn): Turn {
  return { ...turn, now: turn.asked, done: [] };
}

export function turnsOf(sequence: readonly string[] = [], outer: Turn): Turn[] {
  const order = sequence.filter((group) => !outer.placed.includes(group));
  const named = order.filter((group) => group !== 'default');
  const asked = [...outer.asked, ...named];
  if (named.length === 0 || !outer.now.includes('default')) return [{ ...outer, asked }];
  const nows = (order.includes('default') ? order : ['default', ...order]).map((group) =>
    group === 'default' ? outer.now.filter((other) => !named.includes(other)) : [group],
  );
  const placed = [...outer.placed, ...named];
  return nows.map((now, index) => ({
    now,
    done: [...outer.done, ...nows.slice(0, index).flat()],
    asked,
    placed,
  }));
}

/** The turn of the class that `valid` leads to. */
export function turnBelow(valid: RuleSpec | undefined, turn: Turn): Turn {
  if (valid?.name !== 'valid') return turn;
  const rename = (groups: string[]) => groups.map((group) => valid.convertGroups?.[group] ?? group);
  const [now, done, asked, placed] = [turn.now, turn.done, turn.asked, turn.placed].map(rename);
  if (valid.groups === undefined || isIn(valid, turn.done)) return { ...turn, now, done, asked, placed };
  if (isIn(valid, turn.now)) return { now: [...done, ...now], done: [], asked, placed };
  return { now: [], done: [], asked, placed, typesOnly: turn.typesOnly || !isIn(valid, turn.asked) };
}
