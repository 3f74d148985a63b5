import { createRule, isListOfText } from '../rule/create-rule.js';
import { RulesConfigError } from '../rule/errors.js';
import type { Marks, Rule, RuleOptions } from '../rule/rule.js';
import type { Params } from '../rule/violation.js';

export function marker(name: string, marks: Marks, options?: RuleOptions, params: Params = {}): Rule {
  return createRule(name, options, () => ({ behaviour: { kind: 'marker' }, marks, params }));
}

/** Names the property in messages. The text may be a catalogue key, such as `'{user.name}'`. */
export function Label(text: string): Rule {
  return marker('label', { label: text }, undefined, { text });
}

/** Keeps the value, and all inside it, out of violations and messages. */
export function Sensitive(): Rule {
  return marker('sensitive', { sensitive: true });
}

/** Drops the rules that this property, or class, inherits. */
export function Override(): Rule {
  return marker('override', { override: true });
}

/** Removes white space from both ends of text before it is checked. */
export function Trim(): Rule {
  return marker('trim', { trim: true });
}

/** On a class: runs these groups in turn, up to the first that fails. Ungrouped rules go first, or at `'default'`. */
export function GroupSequence(...groups: readonly string[] | [readonly string[]]): ClassDecorator {
  const sequence = groups.flat();
  return createRule('groupSequence', undefined, () => {
    if (sequence.length === 0 || !isListOfText(sequence))
      throw new RulesConfigError('it takes the names of groups.');
    return { behaviour: { kind: 'marker' }, marks: { sequence }, params: { sequence } };
  });
}
