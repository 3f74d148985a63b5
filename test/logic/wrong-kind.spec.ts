import { describe, expect, it } from '@jest/globals';
import { AllOf, Not, OneOf, Rules, Size } from 'nestjs-rules';
import { faultsOf } from '../support/results.js';
import { useRules } from '../support/service.js';
import { subjectWith } from '../support/subject.js';

const rules = useRules();

describe('negating a rule that cannot judge the value', () => {
  const conclusions = { short: Size({ max: 2 }), tiny: Size({ max: 1 }), one: OneOf([1]) };

  it.each([
    ['!short', ['value:oneOf']],
    ['!(short || tiny)', ['value:oneOf']],
    ['!(short && one)', ['value:oneOf']],
    ['!(one || short)', []],
  ])(
    'gives %s the same truth where its failure is dropped as where it is shown',
    async (conclusion, faults) => {
      const shown = Rules({ conclusions, logic: [{ conclusion }] });
      const dropped = Rules({
        conclusions,
        logic: [{ conclusion, onSuccess: 'pass', onFailure: 'next' }, { conclusion: 'one' }],
      });

      expect(faultsOf(await rules.service.validate(subjectWith(dropped), { value: 5 }))).toEqual(faults);
      expect((await rules.service.validate(subjectWith(shown), { value: 5 })).ok).toBe(faults.length === 0);
    },
  );

  it.each(['property', 'all'] as const)('goes by the first failure with report %s', async (report) => {
    const Subject = subjectWith(Not(AllOf(OneOf([1]), Size({ max: 2 }))));

    expect(faultsOf(await rules.service.validate(Subject, { value: 5 }, { report }))).toEqual([]);
    expect(faultsOf(await rules.service.validate(Subject, { value: 1 }, { report }))).toEqual(['value:type']);
  });
});
