import { createRule, isListOfText, nodeOf } from '../rule/create-rule.js';
import { RulesConfigError } from '../rule/errors.js';
import { isAbsent } from '../rule/kinds.js';
import { fail, reworded } from '../rule/outcome.js';
import { placeAt, readSteps, valueAt } from '../rule/paths.js';
import type { Place } from '../rule/place.js';
import type { AnyRule, JudgeScope, Rule, RuleOptions } from '../rule/rule.js';

/** Applies a rule to another field: on a property a sibling, on a class one of its own. It reports at that field. */
export function Field(path: string, rule: AnyRule, options?: RuleOptions): Rule {
  return createRule('field', options, () => {
    const steps = readSteps(path);
    const parts = [nodeOf(rule)];
    return {
      params: { path },
      parts,
      siblings: [path],
      redirects: true,
      judgesAbsent: true,
      behaviour: {
        kind: 'judge',
        build: (scope, field) => {
          const judge = scope.compileForOther(parts);
          if (scope.asCondition && steps.length === 1 && typeof steps[0] === 'string') {
            // No violation will be shown, so the field's label and marks need not be looked up.
            const bare = { key: steps[0], name: steps[0] };
            return (value, run, place) => {
              const subject = subjectOf(scope, value, place) as object;
              return judge(
                valueAt(subject, steps),
                run,
                placeOfSubject(scope, place).property(subject, bare),
              );
            };
          }
          return (value, run, place) => {
            const subject = subjectOf(scope, value, place);
            if (scope.partial && scope.onWholeObject && valueAt(subject, steps.slice(0, 1)) === undefined)
              return undefined;
            const at = placeAt(subject, placeOfSubject(scope, place), steps, run);
            return reworded(judge(valueAt(subject, steps), run, at), field);
          };
        },
      },
    };
  });
}

/** Exactly one of the fields is given. Absent values and `''` are not. */
export function ExactlyOne(keys: readonly string[], options?: RuleOptions): Rule {
  return counting('exactlyOne', keys, options, (given) => given === 1);
}

/** At least one of the fields is given. */
export function AtLeastOne(keys: readonly string[], options?: RuleOptions): Rule {
  return counting('atLeastOne', keys, options, (given) => given >= 1);
}

function counting(
  name: string,
  keys: readonly string[],
  options: RuleOptions | undefined,
  holds: (given: number) => boolean,
): Rule {
  return createRule(name, options, () => {
    if (!isListOfText(keys) || keys.length === 0)
      throw new RulesConfigError("it takes a list, as in ['email', 'phone'].");
    const paths = keys.map(readSteps);
    return {
      params: { keys: Object.freeze([...keys]) },
      siblings: [...keys],
      schema: (scope) => ({
        anyOf: keys.map(scope.sentAs).map((name) => (name === undefined ? {} : { required: [name] })),
      }),
      judgesAbsent: true,
      behaviour: {
        kind: 'judge',
        build: (scope, rule) => (value, _run, place) => {
          const subject = subjectOf(scope, value, place);
          const values = paths.map((steps) => valueAt(subject, steps));
          // A partial update that touches none of them leaves the stored ones as they are.
          if (scope.partial && values.every((each) => each === undefined)) return undefined;
          const given = values.filter((each) => !isAbsent(each) && each !== '').length;
          return holds(given) ? undefined : fail(rule, value, place);
        },
      },
    };
  });
}

function subjectOf(scope: JudgeScope, value: unknown, place: Place): unknown {
  return scope.onWholeObject ? value : place.owner;
}

function placeOfSubject(scope: JudgeScope, place: Place): Place {
  return scope.onWholeObject ? place : place.holder;
}
