import { describe, expect, it } from '@jest/globals';
import * as api from 'nestjs-rules';
import { builtInCatalogues } from '../../lib/messages/locales/index.js';

// Any other exported function with a capital initial counts as a rule that needs a message.
const withoutMessage = [
  // They check nothing.
  ...[
    'GroupSequence',
    'CatchUnique',
    'InterfaceSwitch',
    'RequireClient',
    'Validated',
    'Label',
    'Nullable',
    'Omittable',
    'Override',
    'Sensitive',
    'Trim',
  ],
  // Their parts, or their validator, word the violation.
  ...['Each', 'Field', 'Rules', 'Valid', 'ValidatedBy', 'When'],
  // They are no rules.
  ...['IntersectionType', 'OmitType', 'PartialType', 'PickType'],
  ...['ClientName', 'RuleValidator', 'UseRules', 'Violations'],
];

const factories = Object.entries(api)
  .filter(
    ([name, value]) => /^[A-Z]/.test(name) && typeof value === 'function' && !/^class\b/.test(String(value)),
  )
  .map(([name]) => name);
const codes = factories
  .filter((name) => !withoutMessage.includes(name))
  .map((name) => name.replace(/^./, (initial) => initial.toLowerCase()));

const catalogues = builtInCatalogues as Record<string, Record<string, string>>;
const english = catalogues.en!;

/** The placeholders of each template. `{n:one|other}` only picks an English plural, and is none. */
function placeholdersOf(catalogue: Record<string, string>) {
  const namesIn = (template: string) => [...new Set(template.match(/\{[\w.]+\}/g))].sort();
  return Object.fromEntries(Object.entries(catalogue).map(([key, template]) => [key, namesIn(template)]));
}

describe('the built-in catalogues', () => {
  it('are English and both Chinese scripts', () => {
    expect(Object.keys(catalogues)).toEqual(['en', 'zh-CN', 'zh-TW']);
  });

  it('are held against the real exports', () => {
    expect(factories).toEqual(expect.arrayContaining([...withoutMessage, 'Email', 'Size']));
  });

  describe.each(Object.entries(catalogues))('%s', (_, catalogue) => {
    it('has a message for every rule', () => {
      const worded = Object.keys(catalogue).map((key) => key.split('.')[0]);
      const needed = [...codes, 'required', 'type', 'unknown', 'tooDeep', 'tooLarge'];
      expect(needed.filter((code) => !worded.includes(code))).toEqual([]);
    });
  });

  describe.each(Object.entries(catalogues).filter(([locale]) => locale !== 'en'))('%s', (_, catalogue) => {
    it('has the keys and placeholders of English', () => {
      expect(placeholdersOf(catalogue)).toEqual(placeholdersOf(english));
    });

    it('leaves no English wording', () => {
      const hasWords = (template: string) => /[a-z]/.test(template.replace(/\{[^}]*\}/g, ''));
      const copied = Object.keys(english).filter(
        (key) => hasWords(english[key]!) && catalogue[key] === english[key],
      );
      expect(copied).toEqual([]);
    });
  });
});
