import { inspect } from 'node:util';
import { describe, expect, it } from '@jest/globals';
import { useRules } from './service.js';
import { subjectWith } from './subject.js';

export interface RuleCase {
  name: string;
  rule: () => PropertyDecorator;
  code: string;
  passes: unknown[];
  fails: unknown[];
  /** Values of a kind that the rule cannot judge: refused, under whichever code. */
  cannotJudge?: unknown[];
}

const labelled = (values: unknown[]) =>
  values.map((value): [string, unknown] => [inspect(value, { maxStringLength: 40 }), value]);

/** One test for each value of each case. */
export function describeRules(cases: RuleCase[]): void {
  const rules = useRules();

  describe.each(cases)('$name', ({ rule, code, passes, fails, cannotJudge }) => {
    const judge = (value: unknown) => rules.violations(subjectWith(rule()), { value });

    it.each(labelled(passes))('passes %s', async (_, value) => {
      expect(await judge(value)).toEqual([]);
    });

    it.each(labelled(fails))('fails %s', async (_, value) => {
      const violations = await judge(value);
      expect(violations).toMatchObject([{ path: 'value', code }]);
      // An English sentence that names the property and has no placeholder left in it.
      expect(violations[0]?.message).toMatch(/^value \w/);
      expect(violations[0]?.message).not.toMatch(/\{[a-z]+\}|undefined/i);
    });

    if (cannotJudge) {
      it.each(labelled(cannotJudge))('refuses %s, which it cannot judge', async (_, value) => {
        expect(await judge(value)).toMatchObject([{ path: 'value' }]);
      });
    }
  });
}
