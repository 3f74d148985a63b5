import { literalPattern } from '../formats/schema-pattern.js';
import { countCodePoints } from '../formats/text.js';
import { isListOfText } from '../rule/create-rule.js';
import { defineRule, type RuleFactory } from '../rule/define-rule.js';
import { RulesConfigError } from '../rule/errors.js';
import type { Rule, RuleOptions } from '../rule/rule.js';

/** The least that `StrongPassword` asks for. Defaults: 8 characters, and one of each kind. */
export interface PasswordStrength {
  minLength?: number;
  minLowercase?: number;
  minUppercase?: number;
  minDigits?: number;
  minSymbols?: number;
}

/** The text has this part. */
export const Contains = definePart(
  'contains',
  (text, part) => text.includes(part),
  (part) => part,
);
/** The text begins with this part. */
export const StartsWith = definePart(
  'startsWith',
  (text, part) => text.startsWith(part),
  (part) => `^${part}`,
);
/** The text ends with this part. */
export const EndsWith = definePart(
  'endsWith',
  (text, part) => text.endsWith(part),
  (part) => `${part}$`,
);

/** The text has no lower-case letter. */
export const UpperCase: RuleFactory<object, string> = defineRule<object, string>({
  code: 'upperCase',
  test: { string: (text) => text === text.toUpperCase() },
  schema: () => ({ pattern: '^[^a-z]*$' }),
});

/** The text has no upper-case letter. */
export const LowerCase: RuleFactory<object, string> = defineRule<object, string>({
  code: 'lowerCase',
  test: { string: (text) => text === text.toLowerCase() },
  schema: () => ({ pattern: '^[^A-Z]*$' }),
});

interface Banned {
  words: readonly string[];
  caseSensitive?: boolean;
}

const excludes = defineRule<Banned, string, Banned & { folded: readonly string[] }>({
  code: 'excludes',
  prepare: ({ words, caseSensitive }) => {
    if (!isListOfText(words) || words.includes(''))
      throw new RulesConfigError('it takes a list of words, none empty.');
    return { words: [...words], caseSensitive, folded: words.map((word) => fold(word, caseSensitive)) };
  },
  // The answer names the word that was found, not the whole list.
  shownParams: () => ({}),
  test: {
    string: (text, { words, folded, caseSensitive }, context) => {
      const searched = fold(text, caseSensitive);
      const found = folded.findIndex((word) => searched.includes(word));
      return found === -1 || context.fail({ params: { word: words[found] } });
    },
  },
});

/** The text has none of the words, in any case unless `caseSensitive`, and not inside another word either. */
export function Excludes(
  words: string | readonly string[],
  options?: RuleOptions & { caseSensitive?: boolean },
): Rule<string> {
  return excludes({ ...options, words: typeof words === 'string' ? [words] : words });
}

/** Long enough, with enough lower-case and upper-case letters, digits and symbols, of any script. */
export const StrongPassword: RuleFactory<PasswordStrength, string> = defineRule<
  PasswordStrength,
  string,
  Required<PasswordStrength>
>({
  code: 'strongPassword',
  prepare: ({
    minLength = 8,
    minLowercase = 1,
    minUppercase = 1,
    minDigits = 1,
    minSymbols = 1,
    ...rest
  }) => {
    const least = { minLength, minLowercase, minUppercase, minDigits, minSymbols };
    if (
      Object.keys(rest).length > 0 ||
      !Object.values(least).every((count) => Number.isInteger(count) && count >= 0)
    ) {
      throw new RulesConfigError(`it takes whole numbers from 0 for ${Object.keys(least).join(', ')}.`);
    }
    return least;
  },
  shownParams: (least) => ({ ...least }),
  schema: ({ minLength }, { canonical }) => ({ minLength, ...(canonical && { format: 'password' }) }),
  test: {
    string: (text, least) =>
      countCodePoints(text) >= least.minLength &&
      occurs(/\p{Ll}/gu, text, least.minLowercase) &&
      occurs(/\p{Lu}/gu, text, least.minUppercase) &&
      occurs(/\p{Nd}/gu, text, least.minDigits) &&
      occurs(/[\p{P}\p{S}\p{Zs}]/gu, text, least.minSymbols),
  },
});

function definePart(
  code: string,
  holds: (text: string, part: string) => boolean,
  anchored: (literal: string) => string,
): (part: string, options?: RuleOptions) => Rule<string> {
  const rule = defineRule<{ text: string }, string>({
    code,
    prepare: ({ text }) => {
      if (typeof text !== 'string' || text === '')
        throw new RulesConfigError('it takes a text that is not empty.');
    },
    test: { string: (text, params) => holds(text, params.text) },
    schema: ({ text }) => {
      const literal = literalPattern(text);
      return { pattern: literal && anchored(literal) };
    },
  });
  return (part, options) => rule({ ...options, text: part });
}

// Marks, half-width ones too, are taken singly: normalising would sort a run of them, in quadratic time.
const LETTERS_OR_MARK = /[^\p{ASCII}\p{M}\uff9e\uff9f]{1,1000}|[^\p{ASCII}]/gu;

// Full-width and other look-alike forms of a letter count as that letter.
function fold(text: string, caseSensitive: boolean | undefined): string {
  return caseSensitive
    ? text
    : text.replace(LETTERS_OR_MARK, (letters) => letters.normalize('NFKD')).toLowerCase();
}

function occurs(kind: RegExp, text: string, times: number): boolean {
  let count = 0;
  while (count < times && kind.test(text)) count++;
  return count >= times;
}
