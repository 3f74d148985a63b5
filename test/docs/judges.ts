import type { Type } from '@nestjs/common';
import type { useRules } from '../support/service.js';

/** An input, then each of its violations as `path:code: message`; none for a pass. */
type Row = [input: object, ...violations: string[]];

/** One test for each row. */
export function itJudges(rules: ReturnType<typeof useRules>, dto: Type<object>, rows: Row[]): void {
  for (const [input, ...expected] of rows) {
    it(`${expected.length === 0 ? 'passes' : 'refuses'} ${JSON.stringify(input)}`, async () => {
      const violations = await rules.violations(dto, input);
      expect(violations.map(({ path, code, message }) => `${path}:${code}: ${message}`)).toEqual(expected);
    });
  }
}
