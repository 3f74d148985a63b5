import { RulesConfigError } from '../rule/errors.js';
import type { Class } from '../rule/kinds.js';
import { titleOf } from '../rule/nodes.js';
import { stepsOf } from '../rule/paths.js';
import type { RuleNode } from '../rule/rule.js';
import { classModelOf } from './class-model.js';
import type { ValueModel } from './value-model.js';

/**
 * Refuses rules that name a field which `subject` lacks: it would be stripped from the input, and the rule would
 * never fire. `onWholeObject` says that the rules stand on a class or parameter rather than on one of its properties.
 */
export function verifySiblings(
  rules: readonly RuleNode[],
  subject: Class | undefined,
  onWholeObject: boolean,
): void {
  for (const rule of rules) {
    if (onWholeObject && rule.siblings !== undefined && rule.behaviour.kind === 'test') {
      throw new RulesConfigError(
        `${titleOf(rule)} compares a property with its sibling. Here, name the property: Field('name', ${titleOf(rule)}(...)).`,
      );
    }
    const holders = (rule.siblings ?? []).map((path) => holderOf(path, subject, rule));
    if (rule.redirects) verifySiblings(rule.parts ?? [], holders[0], false);
    else verifySiblings(rule.parts ?? [], subject, onWholeObject);
  }
}

/** The class that has the last property of the path, as far as classes are known. */
function holderOf(path: string, subject: Class | undefined, rule: RuleNode): Class | undefined {
  let holder = subject;
  let next = subject;
  let value: ValueModel | undefined;
  for (const step of stepsOf(path)) {
    if (typeof step === 'number') {
      value = value?.item;
    } else {
      holder = next;
      value = holder && propertyOf(holder, step, rule);
    }
    next = value?.shape.kind === 'class' ? value.shape.type : undefined;
  }
  return holder;
}

function propertyOf(type: Class, key: string, rule: RuleNode): ValueModel | undefined {
  const { properties } = classModelOf(type);
  const property = properties.find(({ field }) => field.key === key);
  if (property !== undefined || key in type.prototype) return property?.value;
  throw new RulesConfigError(
    `${titleOf(rule)} names "${key}", which is not among the properties of ${type.name} that have rules ` +
      `(${properties.map(({ field }) => field.key).join(', ')}). Correct the name, or give it a rule such as @Omittable().`,
  );
}
