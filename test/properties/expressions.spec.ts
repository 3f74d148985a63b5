import { describe, expect, it } from '@jest/globals';
import fc from 'fast-check';
import { Rules, RuleValidator, Satisfies, ValidatedBy, type RuleContext } from 'nestjs-rules';
import { seeded } from '../support/seeded.js';
import { useRules } from '../support/service.js';
import { subjectWith } from '../support/subject.js';

const ids = ['a', 'b', 'c2', 'is_set'];
const space = fc.constantFrom('', ' ', '  ', '\t', '\n');

// Parts are joined without parentheses, so the text alone decides the precedence.
const { expression } = fc.letrec<{ expression: string }>((tie) => ({
  expression: fc.oneof(
    { maxDepth: 5 },
    fc.constantFrom(...ids),
    fc.tuple(fc.constant('!'), space, tie('expression')).map((parts) => parts.join('')),
    fc.tuple(space, tie('expression'), space).map((parts) => `(${parts.join('')})`),
    {
      weight: 3,
      arbitrary: fc
        .tuple(tie('expression'), space, fc.constantFrom('&&', '||'), space, tie('expression'))
        .map((parts) => parts.join('')),
    },
  ),
}));

/** Says which ids hold, and records those that were asked. */
class Oracle {
  readonly asked = new Set<string>();

  constructor(private readonly truths: string[]) {}

  ask(id: string): boolean {
    this.asked.add(id);
    return this.truths.includes(id);
  }
}

@RuleValidator({ name: 'later', message: 'no' })
class Later {
  async validate(_: unknown, { data, params }: RuleContext) {
    return (data as Oracle).ask(params.id);
  }
}

const plain = (id: string) => Satisfies((_: unknown, { data }: RuleContext) => (data as Oracle).ask(id));
const injected = (id: string) => ValidatedBy(Later, { params: { id } });

function inJavaScript(text: string, oracle: Oracle): boolean {
  return new Function('oracle', `return (${text.replace(/\w+/g, 'oracle.ask("$&")')});`)(oracle);
}

describe.each(['conclusion', 'condition'])('an expression as a %s', (role) => {
  const rules = useRules({}, [Later]);

  it("has JavaScript's value, and asks the same leaves in the same order", async () => {
    await fc.assert(
      fc.asyncProperty(expression, fc.subarray(ids), fc.subarray(ids), async (text, truths, awaited) => {
        const leaves = Object.fromEntries(
          ids.map((id) => [id, awaited.includes(id) ? injected(id) : plain(id)]),
        );
        const step = role === 'conclusion' ? { conclusion: text } : { condition: text, conclusion: 'never' };
        const rule = Rules({ conclusions: { ...leaves, never: Satisfies(() => false) }, logic: [step] });
        const [ours, theirs] = [new Oracle(truths), new Oracle(truths)];

        const { ok } = await rules.service.validate(subjectWith(rule), { value: 1 }, { data: ours });

        expect(role === 'conclusion' ? ok : !ok).toBe(inJavaScript(text, theirs));
        expect([...ours.asked]).toEqual([...theirs.asked]);
      }),
      seeded,
    );
  });
});
