import { describe, expect, it, jest } from '@jest/globals';
import { defineRule, Each, Email, NotBlank, Pattern, Positive, Size } from 'nestjs-rules';
import { useRules } from '../support/service.js';

class Signup {
  @Size({ min: 3 }) @Pattern(/[a-z]+/) name!: string;
  @Email() email!: string;
  @Each(Positive()) scores!: number[];
}

describe('report', () => {
  const rules = useRules();
  const firstOnly = useRules({ report: 'first' });
  // Keys in another order than declared.
  const input = { scores: [0, 1, 0], email: 5, name: 'A' };
  const rest = ['email:type', 'scores[0]:positive', 'scores[2]:positive'];

  it('gives the first failure of each property and item, in declaration order', async () => {
    expect(await rules.faults(Signup, input)).toEqual(['name:size', ...rest]);
  });

  it("gives every failure, top to bottom, under 'all'", async () => {
    expect(await rules.faults(Signup, input, { report: 'all' })).toEqual([
      'name:size',
      'name:pattern',
      ...rest,
    ]);
  });

  it("stops at once under 'first'", async () => {
    const test = jest.fn(() => true);
    const Watched = defineRule({ code: 'watched', message: 'never shown', test });
    class Pair {
      @NotBlank() first!: string;
      @Watched() second!: string;
    }
    expect(await rules.faults(Pair, { first: '', second: 'a' }, { report: 'first' })).toEqual([
      'first:notBlank',
    ]);
    expect(test).not.toHaveBeenCalled();
  });

  it('follows the module unless the call says otherwise', async () => {
    expect(await firstOnly.faults(Signup, input)).toEqual(['name:size']);
    expect(await firstOnly.faults(Signup, input, { report: 'property' })).toEqual(['name:size', ...rest]);
  });
});
