import isEmailModule from 'validator/lib/isEmail.js';
import { defineRule, type RuleFactory } from '../rule/define-rule.js';
import { defaultOf } from '../formats/interop.js';

const isEmail = defaultOf(isEmailModule);

// Nearly every address has this plain form, which the library accepts too; short enough for all its length limits.
const PLAIN_ADDRESS = /^[\w+-]+(?:\.[\w+-]+)*?@[a-zA-Z\d]+(?:[-.][a-zA-Z\d]+)*?\.[a-zA-Z][a-zA-Z]+$/;
const MAX_PLAIN_LENGTH = 64;
const MAX_LENGTH = 254;
// The library throws on a lone surrogate, and lets control characters through between quotes.
const NEVER_IN_ADDRESS = /[\p{Cs}\p{Cc}]/u;

/** An email address whose domain has a dot. */
export const Email: RuleFactory<object, string> = defineRule<object, string>({
  code: 'email',
  test: {
    string: (text) =>
      (text.length <= MAX_PLAIN_LENGTH && PLAIN_ADDRESS.test(text)) ||
      (text.length <= MAX_LENGTH && text.includes('@') && !NEVER_IN_ADDRESS.test(text) && isEmail(text)),
  },
  // The format has no room for letters outside ASCII.
  schema: (_params, { canonical }) => ({
    maxLength: MAX_LENGTH,
    ...(canonical ? { format: 'email' } : { pattern: '@' }),
  }),
});
