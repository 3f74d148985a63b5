import { Context } from '../rule/context.js';
import { isDate, isFields, type Kind } from '../rule/kinds.js';
import { add, Failure, merge } from '../rule/outcome.js';
import type { Judge, RuleNode, Test, Wording } from '../rule/rule.js';
import { DOES_NOT_HOLD, isRefusal, wrongType } from './check-helpers.js';
import type { Lines, Source } from '../rule/source.js';

/** The names by which generated code knows the value being checked. */
export interface Site {
  readonly source: Source;
  readonly value: string;
  /** An expression that makes its place. */
  readonly place: string;
  /** The variable that collects its outcome. */
  readonly found: string;
  /** The label that ends its check. */
  readonly end: string;
  /** Further rules run after a failure. */
  readonly reportsAll: boolean;
  readonly asCondition: boolean;
  readonly tellsWrongKind: boolean;
}

export function isKind({ source, value }: Site, kind: Kind): string {
  switch (kind) {
    case 'number':
      return `Number.isFinite(${value})`;
    case 'date':
      return `${source.ref(isDate)}(${value})`;
    case 'array':
      return `Array.isArray(${value})`;
    case 'set':
      return `${value} instanceof ${source.ref(Set)}`;
    case 'map':
      return `${value} instanceof ${source.ref(Map)}`;
    case 'object':
      return `${source.ref(isFields)}(${value})`;
    default:
      return `typeof ${value} === '${kind}'`;
  }
}

/** A block that reports a failure. One that ends the check also drops the questions of the value's contents. */
export function emitFailure(site: Site, wording: Wording, endsCheck = !site.reportsAll): string {
  const { source, found, value, place, end } = site;
  if (site.asCondition && !(site.tellsWrongKind && wording.name === 'type'))
    return `return ${source.ref(DOES_NOT_HOLD)};`;
  const failure = `new ${source.ref(Failure)}(${source.ref(wording)}, ${value}, ${place})`;
  const earlier = site.reportsAll ? found : 'undefined';
  return `{ ${found} = ${source.ref(add)}(${earlier}, ${failure}); ${endsCheck ? `break ${end};` : ''} }`;
}

export function emitJudge(site: Site, judge: Judge): string {
  return emitOutcome(site, `${site.source.ref(judge)}(${site.value}, run, ${site.place})`);
}

function emitOutcome({ source, found, end, reportsAll }: Site, call: string): string {
  if (reportsAll) return `${found} = ${source.ref(merge)}(${found}, ${call});`;
  const whileWaiting = `${found} = ${source.ref(merge)}(${found}, verdict);`;
  return `if ((verdict = ${call}) !== undefined) { if (verdict.failed > 0) { ${found} = verdict; break ${end}; } ${whileWaiting} }`;
}

/** Calls the rule's test; from a table, the one for `kind` if that is known, else the one that fits the value. */
export function emitTest(site: Site, rule: RuleNode, kind: Kind | undefined): Lines {
  if (rule.behaviour.kind !== 'test') return undefined;
  const { source, value } = site;
  const { test, prepared } = rule.behaviour;

  const emitCall = (fn: Test): string => {
    const call = `${source.ref(fn)}(${value}, ${source.ref(prepared)}${takesContext(fn) ? ', context' : ''})`;
    const fails = `(verdict = ${call}) !== true && ${source.ref(isRefusal)}(verdict, ${source.ref(rule)})`;
    if (!takesContext(fn)) return `if (${fails}) ${emitFailure(site, rule)}`;
    const context = `new ${source.ref(Context)}(${source.ref(rule)}, ${value}, ${site.place}, run)`;
    return `{ const context = ${context}; ${emitOutcome(site, `context.conclude(!(${fails}))`)} }`;
  };

  const known = typeof test === 'function' ? test : kind && test[kind];
  if (known !== undefined) return emitCall(known);
  const table = Object.entries(test) as [Kind, Test][];
  return [
    table.map(([each, fn]) => `if (${isKind(site, each)}) { ${emitCall(fn)} } else`),
    emitFailure(site, wrongType(kindsToName(table.map(([each]) => each))), true),
  ];
}

/** A function of no declared parameters may be a wrapper that passes all of them on. */
export function takesContext(test: Test): boolean {
  return test.length > 2 || test.length === 0;
}

/** To the sender, decimal text and bigints are numbers too. */
function kindsToName(kinds: readonly Kind[]): readonly Kind[] {
  return kinds.includes('number') && kinds.includes('bigint') ? ['number'] : kinds;
}
