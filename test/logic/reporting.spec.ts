import { describe, expect, it } from '@jest/globals';
import { Contains, NotBlank, Rules, Size } from 'nestjs-rules';
import { useRules } from '../support/service.js';
import { subjectWith } from '../support/subject.js';

const rules = useRules();
const has = (letter: string) => Contains(letter, { code: letter, message: `needs ${letter}` });
const conclusions = { a: has('a'), b: has('b'), c: has('c') };

describe('a failed expression', () => {
  const violationsOf = (conclusion: string, value: string, wording = {}) =>
    rules.violations(subjectWith(Rules({ conclusions, logic: [{ conclusion, ...wording }] })), { value });

  it.each([
    ['a && b && c', 'a', 'b', 'needs b'],
    ['c && a', '-', 'c', 'needs c'],
    ['a || b', '-', 'anyOf', 'needs a or needs b'],
    ['a || b || c', '-', 'anyOf', 'needs a or needs b or needs c'],
    ['a && b || c', 'a', 'anyOf', 'needs b or needs c'],
    ['a && (b || c)', '-', 'a', 'needs a'],
    ['a && (b || c)', 'a', 'anyOf', 'needs b or needs c'],
    ['((a))', '-', 'a', 'needs a'],
  ])('%s on %j reports %s', async (expression, value, code, message) => {
    expect(await violationsOf(expression, value)).toMatchObject([{ path: 'value', code, message }]);
  });

  it.each(['!a', '!(a || b)', 'a && !a'])('%s reports not', async (expression) => {
    expect(await violationsOf(expression, 'a')).toMatchObject([
      { code: 'not', message: expect.stringMatching(/^value [^{}]+$/) },
    ]);
  });

  it.each([
    ['a', { message: 'Mine' }, { code: 'a', message: 'Mine' }],
    ['a', { code: 'E1' }, { code: 'E1', message: 'needs a' }],
    ['a || b', { code: 'E1' }, { code: 'E1', message: 'needs a or needs b' }],
    ['a || b', { message: '{label} is {value}' }, { code: 'anyOf', message: 'value is -' }],
  ])("%s yields to the step's %j", async (expression, wording, violation) => {
    expect(await violationsOf(expression, '-', wording)).toMatchObject([violation]);
  });

  it("keeps the leaf's params and payload under the step's message", async () => {
    const Short = subjectWith(
      Rules({
        conclusions: { short: Size({ max: 2 }, { payload: 'hint' }) },
        logic: [{ conclusion: 'short', message: 'over {max}' }],
      }),
    );
    expect(await rules.violations(Short, { value: 'abc' })).toMatchObject([
      { message: 'over 2', params: { max: 2 }, payload: 'hint', value: 'abc' },
    ]);
  });
});

describe("assemble: 'or'", () => {
  const Either = subjectWith(
    Rules({
      assemble: 'or',
      conditions: { x: has('x'), y: has('y') },
      conclusions,
      logic: [
        { condition: 'x', conclusion: 'a' },
        { condition: 'y', conclusion: 'b', message: 'b, please' },
      ],
    }),
  );

  it.each<[string, string, string[]]>([
    ['the first step holds', 'xya', []],
    ['a later step holds', 'xyb', []],
    ['no step applies', '-', []],
    ['only a step that does not apply would hold', 'xb', ['needs a']],
    ['both apply and none holds', 'xy', ['needs a or b, please']],
  ])('when %s', async (_, value, messages) => {
    expect((await rules.violations(Either, { value })).map(({ message }) => message)).toEqual(messages);
  });

  it('joins with the "or" of the locale', async () => {
    expect(await rules.violations(Either, { value: 'xy' }, { locale: 'zh-CN' })).toMatchObject([
      { code: 'anyOf', message: expect.stringMatching(/^needs a.*或.*b, please$/) },
    ]);
  });
});

describe('order', () => {
  class Form {
    @NotBlank() plain!: string;
    @Rules({ order: 10, conclusions }) tenth!: string;
    @Rules({ conclusions }) unordered!: string;
    @Rules({ order: 2, conclusions }) second!: string;
    @Rules({ order: 0, conclusions }) first!: string;
  }

  it('puts a property before those without one, lowest first', async () => {
    const paths = (await rules.violations(Form, {})).map(({ path }) => path);
    expect(paths).toEqual(['first', 'second', 'tenth', 'plain', 'unordered']);
  });

  it("decides which violation report: 'first' gives", async () => {
    expect(await rules.faults(Form, {}, { report: 'first' })).toEqual(['first:required']);
  });
});
