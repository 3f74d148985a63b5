import { describe, expect, it } from '@jest/globals';
import { ByteLength, Digits, Max, Min, Mod, Range, RulesConfigError, Size } from 'nestjs-rules';
import { subjectWith } from '../support/subject.js';

describe('a mistaken rule', () => {
  it.each<[string, () => PropertyDecorator]>([
    ['an interval without brackets', () => Range('2,12')],
    ['an unclosed interval', () => Range('[2,12')],
    ['an interval of words', () => Range('[a,b]')],
    ['a reversed interval', () => Range('[12,2]')],
    ['an interval that holds nothing', () => Range('(2,2)')],
    ['min above max', () => Size({ min: 5, max: 2 })],
    ['a bad byte interval', () => ByteLength('[1;2]')],
    ['a bound that is no number', () => Min('ten')],
    ['a bound of NaN', () => Max(NaN)],
    ['a divisor of zero', () => Mod(0)],
    ['a negative count of digits', () => Digits({ integer: -1, fraction: 2 })],
  ])('throws when the class is defined: %s', (_, rule) => {
    expect(() => subjectWith(rule())).toThrow(RulesConfigError);
  });

  it('names the class, the property and the mistake', () => {
    const define = () => {
      class Person {
        @Range('[18;130)') age!: number;
      }
      return Person;
    };
    expect(define).toThrow('[18;130)');
    expect(define).toThrow(/Person.*age/);
  });
});
