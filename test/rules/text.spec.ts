import { describe, expect, it } from '@jest/globals';
import { Email, OneOf, Pattern } from 'nestjs-rules';
import { describeRules } from '../support/rule-table.js';
import { useRules } from '../support/service.js';
import { subjectWith } from '../support/subject.js';

enum Colour {
  Red = 'red',
  Green = 'green',
}
enum Level {
  Low,
  High,
}

describeRules([
  {
    name: 'Pattern',
    rule: () => Pattern(/\d+/),
    code: 'pattern',
    passes: ['1', '123'],
    fails: ['', 'a1', '1a', '1\n'],
    cannotJudge: [1, ['1']],
  },
  {
    name: 'Pattern with alternatives',
    rule: () => Pattern(/a|ab/),
    code: 'pattern',
    passes: ['a', 'ab'],
    fails: ['ax', 'xab'],
  },
  {
    name: 'Pattern ignoring case',
    rule: () => Pattern(/[a-z]+/i),
    code: 'pattern',
    passes: ['aB'],
    fails: ['a1'],
  },
  {
    name: 'Pattern with the multiline flag',
    rule: () => Pattern(/^\d+$/m),
    code: 'pattern',
    passes: ['12'],
    fails: ['12\nab', 'ab\n12'],
  },
  {
    name: 'Email',
    rule: Email,
    code: 'email',
    passes: ['ann@example.com', 'ann.lee+shop@mail.example.co.uk'],
    fails: [
      '',
      'nope',
      'a@',
      '@example.com',
      'a b@example.com',
      'a@@example.com',
      'a..b@example.com',
      'a@example..com',
      'a@example.com\n',
      '\ud800@example.com',
    ],
    cannotJudge: [1, ['ann@example.com'], {}],
  },
  {
    name: 'OneOf a list',
    rule: () => OneOf(['a', 1]),
    code: 'oneOf',
    passes: ['a', 1],
    fails: ['A', '1', 2],
    cannotJudge: [['a'], {}],
  },
  {
    name: 'OneOf a text enum',
    rule: () => OneOf(Colour),
    code: 'oneOf',
    passes: ['red', 'green'],
    fails: ['Red', 'constructor'],
  },
  {
    name: 'OneOf a numeric enum',
    rule: () => OneOf(Level),
    code: 'oneOf',
    passes: [0, 1],
    fails: ['Low', '0', 2],
  },
]);

describe('a stateful expression', () => {
  const rules = useRules();

  it.each([/\d+/g, /\d+/y])('%p gives the same verdict every time', async (expression) => {
    const Code = subjectWith(Pattern(expression));
    for (let round = 0; round < 3; round++) {
      expect(await rules.faults(Code, { value: '123' })).toEqual([]);
    }
  });
});
