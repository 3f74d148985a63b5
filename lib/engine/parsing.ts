import { classesIn, type ValueModel } from '../model/value-model.js';
import { type Fields, obtain } from '../rule/kinds.js';
import { ifPassed, type Outcome } from '../rule/outcome.js';
import type { Place } from '../rule/place.js';
import type { Judge, Parse, RuleNode } from '../rule/rule.js';
import type { Run } from '../rule/run.js';

/** Judges the value that `holder` has under `key`, and puts the schemas' output there. The root has no holder. */
export type ParsingJudge = (
  value: unknown,
  run: Run,
  place: Place,
  holder?: object,
  key?: unknown,
) => Outcome;

/** What schemas have put where. A bound object may be checked again, and output is no fit input for a transform. */
const outputs = new WeakMap<object, Map<unknown, unknown>>();

/** The items of a `Set` while they are replaced. It is refilled after the last, or new and old ones would collide. */
const refills = new WeakMap<Set<unknown>, { items: unknown[]; left: number }>();

export function isParser(rule: RuleNode): boolean {
  return rule.parser !== undefined;
}

/**
 * A schema gets the value as it was sent, and the declared type and other rules judge its output. Only where
 * something inside the value has to be bound is it the other way round.
 */
export function parsesFirst(model: ValueModel): boolean {
  const hasParser = (item: ValueModel | undefined): boolean =>
    item !== undefined && (item.rules.some(isParser) || hasParser(item.item));
  return classesIn(model).length === 0 && !hasParser(model.item);
}

/** The model for all but the schemas. They leave stand-ins, so that absent values are still theirs to judge. */
export function withoutParsers(model: ValueModel): ValueModel {
  const behaviour = { kind: 'test', test: (_value: never) => true, prepared: undefined } as const;
  const rules = model.rules.map((rule) =>
    isParser(rule) ? { ...rule, parser: undefined, behaviour } : rule,
  );
  return { ...model, rules };
}

export function parsingJudge(parsers: readonly Parse[], others: Judge, isFirst: boolean): ParsingJudge {
  const parse = parsers.reduceRight(
    (rest, first) => (value, run, place, next) =>
      first(value, run, place, (output) => rest(output, run, place, next)),
  );
  return (value, run, place, holder, key) => {
    if (!run.isCopy && isOutput(value, holder, key)) return others(value, run, place);
    const parseValue = (): Outcome =>
      parse(value, run, place, (output) => {
        if (run.isCopy) replace(run, holder, key, value, output);
        return isFirst ? others(output, run, place) : undefined;
      });
    return isFirst ? parseValue() : ifPassed(others(value, run, place), parseValue);
  };
}

function isOutput(value: unknown, holder: object | undefined, key: unknown): boolean {
  const known = holder && outputs.get(holder);
  return known?.has(key) === true && Object.is(known.get(key), value);
}

function replace(run: Run, holder: object | undefined, key: unknown, value: unknown, output: unknown): void {
  if (holder instanceof Set) refill(holder, key as number, output);
  if (Object.is(value, output)) return;
  if (holder === undefined) return void (run.root = output);
  obtain(outputs, holder, () => new Map<unknown, unknown>()).set(key, output);
  if (holder instanceof Map) holder.set(key, output);
  else if (output === undefined && !Array.isArray(holder)) delete (holder as Fields)[key as string];
  else if (!(holder instanceof Set)) (holder as Fields)[key as string] = output;
}

function refill(set: Set<unknown>, index: number, output: unknown): void {
  const pending = obtain(refills, set, () => ({ items: [...set], left: set.size }));
  pending.items[index] = output;
  if (--pending.left > 0) return;
  refills.delete(set);
  set.clear();
  for (const item of pending.items) set.add(item);
}
