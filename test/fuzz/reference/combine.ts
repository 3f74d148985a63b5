import type { Combining, RuleSpec, TypeSpec } from '../spec.js';
import { checkValue, type Scope } from './check-value.js';
import { flat } from './declarations.js';
import {
  type Fault,
  fault,
  faultsIn,
  type Findings,
  late,
  type Owner,
  type Place,
  propertyPlace,
  reworded,
} from './findings.js';
import { allAtOnce, isActive } from './groups.js';
import { anyOf, negated, runSteps } from './steps.js';
import { own } from './values.js';

/** A value as a combining rule meets it. */
export interface Subject {
  value: unknown;
  type: TypeSpec;
  place: Place;
  /** Whose fields its rules name. */
  owner: Owner;
  /** The `Omittable` and `Nullable` beside the rule. */
  allowances: RuleSpec[];
}

const ANY: TypeSpec = { is: 'any' };

export function combine(rule: RuleSpec & Combining, subject: Subject, outer: Scope): Findings {
  const { value, place, owner, allowances } = subject;
  const scope = { ...outer, turn: allAtOnce(outer.turn) };
  const active = (part: RuleSpec) => isActive(part, scope.turn);
  let hasWaited = false;
  const settled = (findings: Findings): Fault[] => {
    hasWaited ||= findings.includes('asked');
    return faultsIn(findings);
  };
  const check = (rules: RuleSpec[], how = scope) =>
    checkValue(withoutTypes(subject.type), flat(rules), value, place, how);
  const judge = (...rules: RuleSpec[]) => settled(check(rules));
  // Without wording of its own, a rule that only hands on findings does not wait for them.
  const handOn = (findings: Findings): Findings =>
    (rule.code ?? rule.message) === undefined ? findings : reworded(settled(findings), rule);

  const findings = ((): Findings => {
    const { parts } = rule;
    switch (rule.name) {
      case 'not':
        return negated(judge(parts[0]), place, rule);
      case 'anyOf':
        return anyOf(parts.filter(active), (part) => judge(...allowances, part), place, rule);
      case 'when': {
        const holds = active(parts[0]) && settled(check([parts[0]], { ...scope, all: false })).length === 0;
        return handOn(check(holds ? [parts[1]] : parts.slice(2)));
      }
      case 'rules':
        return rule.logic || rule.assemble ? runSteps(rule, place, active, judge) : handOn(check(parts));
      case 'field': {
        const other = own(owner.object, rule.key);
        if (scope.partial && scope.whole && other === undefined) return [];
        return handOn(
          checkValue(ANY, flat(parts), other, propertyPlace(owner, rule.key), { ...scope, whole: undefined }),
        );
      }
      default: {
        const causes = judge(...allowances, ...parts);
        return causes.length > 0 ? fault('allOf', place, rule, [causes[0]]) : [];
      }
    }
  })();
  return hasWaited ? late(findings) : findings;
}

/** The type is checked already. Parts need only know that there are items. */
function withoutTypes(type: TypeSpec): TypeSpec {
  return 'item' in type ? { is: type.is, item: withoutTypes(type.item), checked: true } : ANY;
}
