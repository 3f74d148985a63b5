import { createRule } from '../rule/create-rule.js';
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
