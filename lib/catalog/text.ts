import { schemaPattern } from '../formats/schema-pattern.js';
import { defineRule } from '../rule/define-rule.js';
import { messageOf, RulesConfigError } from '../rule/errors.js';
import type { Rule, RuleOptions } from '../rule/rule.js';

const pattern = defineRule<{ pattern: RegExp | string }, string, { whole: RegExp; given: RegExp }>({
  code: 'pattern',
  prepare: (params) => {
    const given = readPattern(params.pattern);
    const flags = given.flags.replace(/[gy]/g, '');
    // With the m flag, ^ and $ would be content with one line.
    const [start, end] = given.multiline ? ['(?<![^])', '(?![^])'] : ['^', '$'];
    // regexp-exempt: the programmer's own pattern, anchored.
    return { given, whole: new RegExp(`${start}(?:${given.source})${end}`, flags) };
  },
  shownParams: ({ given }) => ({ pattern: given.source }),
  test: { string: (text, { whole }) => whole.test(text) },
  schema: ({ given }, { canonical }) => ({ pattern: schemaPattern(given, true, canonical) }),
});

/** The whole text matches the regular expression, with or without `^` and `$`. */
export function Pattern(regexp: RegExp | string, options?: RuleOptions): Rule<string> {
  return pattern({ ...options, pattern: regexp });
}

function readPattern(given: RegExp | string | undefined): RegExp {
  if (given === undefined) throw new RulesConfigError('it takes a regular expression.');
  try {
    // regexp-exempt: the programmer's own pattern.
    return new RegExp(given);
  } catch (error) {
    throw new RulesConfigError(messageOf(error));
  }
}
