import { describe, expect, it } from '@jest/globals';
import { defineRule, Email, Label, NotBlank, Rules, Size, ValidatedBy } from 'nestjs-rules';
import { Free } from '../support/free.validator.js';
import { useRules } from '../support/service.js';
import { subjectWith } from '../support/subject.js';

const Odd = defineRule({ code: 'odd', message: '{label} must be odd', test: () => false });

describe("an application's catalogues", () => {
  const rules = useRules(
    {
      messages: {
        en: { 'user.long': '{label} is over {max}', 'user.english': 'English only', field: { name: 'Name' } },
        de: {
          email: '{label} ist keine Adresse',
          size: '{label} hat die falsche Länge',
          odd: '{label} muss ungerade sein',
          free: '{label} ist vergeben',
          E1: 'Fehler eins',
          user: { long: '{label} ist länger als {max}' },
          'field.name': 'Vorname',
        },
        'de-AT': { email: '{label} ist ka Adress' },
        'zh-CN': { email: '{label}不对', 'field.name': '姓名' },
      },
    },
    [Free],
  );
  const long = Size({ max: 1 }, { message: '{user.long}' });
  const name = Label('{field.name}');
  const step = Rules({
    label: '{field.name}',
    conclusions: { short: Size({ max: 1 }) },
    logic: [{ conclusion: 'short', message: '{user.long}' }],
  });

  it.each<[string, string, PropertyDecorator[], unknown]>([
    ['add a locale', 'de', [Email()], 'value ist keine Adresse'],
    ['word every variant of a code with one entry', 'de', [Size({ max: 1 })], 'value hat die falsche Länge'],
    ["translate a user's rule", 'de', [Odd()], 'value muss ungerade sein'],
    ['translate a validator', 'de', [ValidatedBy(Free)], 'value ist vergeben'],
    ["are searched for a rule's own code", 'de', [Email({ code: 'E1' })], 'Fehler eins'],
    ["yield to a rule's own message", 'de', [Email({ message: 'Mine' })], 'Mine'],
    [
      'fall back to English',
      'de',
      [Size({ max: 9 }), NotBlank(), Email({ message: '{user.english}' })],
      'English only',
    ],
    ["fall back to a definition's message", 'zh-CN', [Odd()], 'value must be odd'],
    ['let a region refine its language', 'de-AT', [Email()], 'value ist ka Adress'],
    ['let a region fall back to its language', 'de-AT', [Odd()], 'value muss ungerade sein'],
    ['replace a built-in translation', 'zh-CN', [Email()], 'value不对'],
    [
      'keep the other built-in translations',
      'zh-CN',
      [name, Size({ max: 1 })],
      expect.stringMatching(/^姓名.*字/),
    ],
    ['hold keys for messages', 'en', [long], 'value is over 1'],
    ['hold keys in nested objects', 'de', [long], 'value ist länger als 1'],
    ['hold keys for labels', 'en', [name, long], 'Name is over 1'],
    ['translate labels', 'de', [name, long], 'Vorname ist länger als 1'],
    ['hold keys for the label and steps of Rules', 'de', [step], 'Vorname ist länger als 1'],
    ['leave an unknown key as it is', 'de', [Email({ message: '{user.nope}' })], '{user.nope}'],
  ])('%s', async (_, locale, decorators, message) => {
    expect(await rules.violations(subjectWith(...decorators), { value: 'taken' }, { locale })).toMatchObject([
      { message },
    ]);
  });

  it('fall back to the built-in English message', async () => {
    expect(await rules.violations(subjectWith(NotBlank()), { value: '' }, { locale: 'de' })).toMatchObject([
      { message: 'value must not be blank' },
    ]);
  });

  it('are never searched for input', async () => {
    const Echo = subjectWith(Email({ message: '{value}' }));
    expect(await rules.violations(Echo, { value: '{user.english}' })).toMatchObject([
      { message: '{user.english}' },
    ]);
  });
});

describe('the built-in locales', () => {
  const rules = useRules({ locale: 'zh-TW' });
  const Short = subjectWith(Label('Nick'), Size({ max: 3 }));
  const messageIn = async (locale?: string) =>
    (await rules.violations(Short, { value: 'abcd' }, { locale }))[0]?.message;

  it.each(['zh-CN', 'zh-TW'])('%s fills in label and params', async (locale) => {
    expect(await messageIn(locale)).toMatch(/^Nick[^a-z{}]*3[^a-z{}]*$/);
  });

  it("follow the module's locale, unless the call names another", async () => {
    expect(await messageIn()).toBe(await messageIn('zh-TW'));
    expect(await messageIn()).not.toBe(await messageIn('zh-CN'));
    expect(await messageIn('en')).toBe('Nick must have at most 3 characters');
  });

  it.each([
    [1, 'value must have at most 1 character'],
    [2, 'value must have at most 2 characters'],
  ])('choose the English plural for %i', async (max, message) => {
    expect(
      await rules.violations(subjectWith(Size({ max })), { value: 'abc' }, { locale: 'en' }),
    ).toMatchObject([{ message }]);
  });
});
