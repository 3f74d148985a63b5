import { describe, expect, it } from '@jest/globals';
import fc from 'fast-check';
import { Email, Empty, Label, Range, Rules, RulesConfigError, Size } from 'nestjs-rules';
import { seeded } from '../support/seeded.js';
import { useRules } from '../support/service.js';
import { subjectWith } from '../support/subject.js';

const rules = useRules({ messages: { en: { 'a.loop': '{a.loop}{a.loop}' } } });

const textFrom = (...tokens: string[]) =>
  fc.oneof(fc.string({ unit: 'binary' }), {
    weight: 4,
    arbitrary: fc.string({ unit: fc.constantFrom(...tokens), maxLength: 8 }),
  });

const conclusions = { a: Email(), b: Empty() };
const expression = (conclusion: string) => Rules({ conclusions, logic: [{ conclusion }] });
const bound = textFrom('1', '0', '-', '+', '.', 'e', ' ', ',', '999', 'Infinity');
const interval = fc.oneof(
  textFrom('[', '(', ']', ')', ',', '1'),
  fc
    .tuple(fc.constantFrom(...'[('), bound, fc.constant(','), bound, fc.constantFrom(...'])'))
    .map((parts) => parts.join('')),
);

/** Whether the rule gave a verdict or was refused as a mistake. Any other error is thrown. */
function fateOf(rule: () => PropertyDecorator): string {
  try {
    return rules.service.validateSync(subjectWith(rule()), { value: '5' }).ok ? 'passed' : 'failed';
  } catch (error) {
    if (error instanceof RulesConfigError) return 'refused';
    throw error;
  }
}

describe('random text gives a verdict or a RulesConfigError', () => {
  it.each<[string, fc.Arbitrary<string>, (text: string) => PropertyDecorator]>([
    ['as an expression', textFrom('a', 'b', '!', '&&', '||', '(', ')', ' ', '&', 'constructor'), expression],
    ['as an interval of numbers', interval, (text) => Range(text)],
    ['as an interval of sizes', interval, (text) => Size(text)],
  ])('%s', (_, texts, rule) => {
    const fates = new Set<string>();
    fc.assert(
      fc.property(texts, (text) => void fates.add(fateOf(() => rule(text)))),
      { ...seeded, numRuns: 1000 },
    );
    // Otherwise the texts would reach only one side of the parser.
    expect([...fates].sort()).toEqual(['failed', 'passed', 'refused']);
  });

  it.each<[string, () => PropertyDecorator]>([
    ['parentheses', () => expression(`${'('.repeat(50_000)}a${')'.repeat(50_000)}`)],
    ['negations', () => expression(`${'!'.repeat(50_000)}a`)],
    ['conjunctions', () => expression(`${'!b && '.repeat(20_000)}a`)],
    ['alternatives', () => expression(`${'b || '.repeat(20_000)}a`)],
    ['digits', () => Range(`[${'9'.repeat(50_000)},)`)],
    ['zeros in an exponent', () => Range('[1e999999999,)')],
    ['braces', () => Email({ message: '{a:'.repeat(50_000) })],
  ])('with very many %s', (_, rule) => {
    expect(['failed', 'refused']).toContain(fateOf(rule));
  });
});

describe('templates', () => {
  const template = textFrom(
    '{',
    '}',
    ':',
    '|',
    '{label}',
    '{value}',
    '{a.loop}',
    '{max:',
    '{constructor}',
    '{__proto__}',
    '$&',
  );
  const messageOf = async (value: string, ...decorators: PropertyDecorator[]) =>
    (await rules.violations(subjectWith(...decorators), { value }))[0]?.message;

  it('give a message from any text, as message and as label', async () => {
    await fc.assert(
      fc.asyncProperty(template, template, async (message, label) => {
        expect(
          await messageOf('ab', Label(`<${label}`), Size({ max: 1 }, { message: `>${message}` })),
        ).toMatch(/^>/);
      }),
      seeded,
    );
  });

  it('show any input as it was typed', async () => {
    await fc.assert(
      fc.asyncProperty(template, async (value) => {
        expect(await messageOf(value, Size({ min: 999 }, { message: '<{value}> {min}' }))).toBe(
          `<${value}> 999`,
        );
      }),
      seeded,
    );
  });
});
