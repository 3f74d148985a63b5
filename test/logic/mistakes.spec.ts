import { describe, expect, it } from '@jest/globals';
import {
  AtLeastOne,
  Compare,
  Email,
  Empty,
  ExactlyOne,
  Field,
  NotBlank,
  Rules,
  RulesConfigError,
  SameAs,
  ValidatedBy,
  When,
} from 'nestjs-rules';
import { startUpError } from '../support/application.js';
import { subjectWith } from '../support/subject.js';

const conclusions = { blank: Empty(), email: Email() };

describe('a mistake in Rules', () => {
  it.each(['condition', 'conclusion'])('names class, property, id and column of a typo in a %s', (key) => {
    const define = () => {
      class Contact {
        @Rules({ conclusions, logic: [{ conclusion: 'email', [key]: 'blank || emial' }] }) address!: string;
      }
      return Contact;
    };
    expect(define).toThrow(RulesConfigError);
    expect(define).toThrow(/Contact.*address/);
    expect(define).toThrow('emial');
    expect(define).toThrow(/column 10\b/);
  });

  it.each<[string, number]>([
    ['', 1],
    ['&& email', 1],
    ['blank &&', 9],
    ['blank & email', 7],
    ['blank | email', 7],
    ['blank email', 7],
    ['blank || || email', 10],
    ['blank)', 6],
    ['()', 2],
    ['!', 2],
    ['blank == email', 7],
    ['toString', 1],
    ['__proto__', 1],
  ])('is found in %j at column %i', (conclusion, column) => {
    const define = () => subjectWith(Rules({ conclusions, logic: [{ conclusion }] }));
    expect(define).toThrow(RulesConfigError);
    expect(define).toThrow(new RegExp(`column ${column}\\b`));
  });

  it.each<[string, object]>([
    ['an unclosed parenthesis', { conclusions, logic: [{ conclusion: '(blank || email' }] }],
    [
      'an id in both tables',
      { conditions: { blank: Empty() }, conclusions, logic: [{ conclusion: 'email' }] },
    ],
    ['a factory that was not called', { conclusions: { email: Email } }],
    ['a leaf that is no rule', { conclusions: { email: 'email' } }],
    ['conditions that no step reads', { conditions: { given: NotBlank() }, conclusions }],
    ['conclusions that no step reads', { conclusions, logic: [] }],
    ['a misspelt key', { conclusions, logics: [] }],
    ['an empty step', { conclusions, logic: [{}] }],
    ['an unknown onSuccess', { conclusions, logic: [{ conclusion: 'email', onSuccess: 'fail' }] }],
    ['an unknown onFailure', { conclusions, logic: [{ conclusion: 'email', onFailure: 'pass' }] }],
    [
      'an unknown onConditionFalse',
      { conclusions, logic: [{ condition: 'blank', conclusion: 'email', onConditionFalse: 'skip' }] },
    ],
    ['an unknown assembly', { conclusions, assemble: 'xor' }],
  ])('throws when the class is defined: %s', (_, definition) => {
    expect(() => subjectWith(Rules(definition as never))).toThrow(RulesConfigError);
  });
});

describe('start-up', () => {
  it.each<[string, PropertyDecorator]>([
    ['the sibling of Compare', Compare('<', 'missing')],
    ['the sibling of SameAs', SameAs('missing')],
    ['the path of Field', Field('missing', NotBlank())],
    ['a key of ExactlyOne', ExactlyOne(['value', 'missing'])],
    ['a key of AtLeastOne', AtLeastOne(['value', 'missing'])],
    ['a sibling in a condition', When(Field('missing', NotBlank()), Email())],
    ['a sibling in a leaf', Rules({ conclusions: { same: SameAs('missing') } })],
    ['a validator in a leaf', Rules({ conclusions: { known: ValidatedBy('missing') } })],
  ])('stops when %s is unknown', async (_, rule) => {
    const error = await startUpError({ rules: { classes: [subjectWith(rule)] } });
    expect(error).toBeInstanceOf(RulesConfigError);
    expect(error?.message).toMatch(/Subject.*value.*missing/s);
  });
});
