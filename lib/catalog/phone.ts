// A file of its own, so that a bundler drops the library with it.
import type { CountryCode } from 'libphonenumber-js/max';
import loadPhoneLibrary from '../formats/phone-library.cjs';
import { defineRule } from '../rule/define-rule.js';
import { RulesConfigError } from '../rule/errors.js';
import type { Rule, RuleOptions } from '../rule/rule.js';

// No number is longer, and the parser then has little to do.
const MAX_LENGTH = 100;

const phone = /* @__PURE__ */ defineRule<{ region?: string }, string, (text: string) => boolean>({
  code: 'phone',
  prepare: ({ region }) => {
    const library = loadPhoneLibrary();
    if (region !== undefined && !library.isSupportedCountry(region)) {
      throw new RulesConfigError(`"${region}" is no region. Use two capitals, such as 'CN' or 'GB'.`);
    }
    const defaultCountry = region as CountryCode | undefined;
    return (text) => {
      const number = library.parsePhoneNumberFromString(text, { defaultCountry, extract: false });
      return number !== undefined && number.isValid() && (region === undefined || number.country === region);
    };
  },
  test: { string: (text, isPhone) => text.length <= MAX_LENGTH && isPhone(text) },
});

/** A phone number of the region, in national or international form. Without a region, any international one. */
export function Phone(options?: RuleOptions): Rule<string>;
export function Phone(region: string | undefined, options?: RuleOptions): Rule<string>;
export function Phone(first?: string | RuleOptions, options?: RuleOptions): Rule<string> {
  return phone(typeof first === 'string' ? { ...options, region: first } : (first ?? options));
}
