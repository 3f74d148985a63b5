import { ConflictException } from '@nestjs/common';
import { describe, expect, it } from '@jest/globals';
import {
  Each,
  RulesConfigError,
  RuleValidator,
  ValidatedBy,
  ValidatorError,
  type RuleContext,
} from 'nestjs-rules';
import { useRules } from '../support/service.js';
import { subjectWith } from '../support/subject.js';

/** The value under test is a function, which plays the validator's part. */
@RuleValidator({ name: 'delegating', message: 'never shown' })
class Delegating {
  validate(behave: (context: RuleContext) => boolean | Promise<boolean>, context: RuleContext) {
    return behave(context);
  }
}

@RuleValidator({ name: 'shortBatch', message: 'never shown' })
class ShortBatch {
  validate() {
    return true;
  }

  async validateBatch() {
    return [true];
  }
}

const Subject = subjectWith(ValidatedBy(Delegating));
const never = () => new Promise<boolean>(() => undefined);
const rules = useRules({}, [Delegating, ShortBatch]);

describe('a validator that fails', () => {
  const cause = new Error('database down');
  const throwing = () => {
    throw cause;
  };

  it.each([
    ['throws', throwing],
    ['rejects', () => Promise.reject(cause)],
  ])('is a ValidatorError with the cause when it %s', async (_, value) => {
    const outcome = rules.service.validate(Subject, { value });
    await expect(outcome).rejects.toBeInstanceOf(ValidatorError);
    await expect(outcome).rejects.toHaveProperty('cause', cause);
    await expect(outcome).rejects.toThrow(/delegating/i);
  });

  it('is a ValidatorError in validateSync too', () => {
    expect(() => rules.service.validateSync(Subject, { value: throwing })).toThrow(ValidatorError);
  });

  it('lets an HttpException through as it is', async () => {
    const conflict = new ConflictException();
    await expect(rules.service.validate(Subject, { value: () => Promise.reject(conflict) })).rejects.toBe(
      conflict,
    );
  });

  it('is no pass when it forgets to answer', async () => {
    const passed = await rules.service.validate(Subject, { value: async () => undefined }).then(
      (result) => result.ok,
      () => false,
    );
    expect(passed).toBe(false);
  });

  it('is an error when a batch has too few verdicts', async () => {
    await expect(
      rules.service.validate(subjectWith(Each(ValidatedBy(ShortBatch))), { value: [1, 2] }),
    ).rejects.toThrow(ValidatorError);
  });

  it('is never skipped when it does not exist', async () => {
    await expect(rules.service.validate(subjectWith(ValidatedBy('missing')), { value: 1 })).rejects.toThrow(
      RulesConfigError,
    );
  });
});

describe('a validator that never answers', () => {
  const impatient = useRules({ limits: { timeoutMs: 10 } }, [Delegating]);

  it('times out, and its signal is aborted', async () => {
    let signal: AbortSignal | undefined;
    const value = (context: RuleContext) => {
      signal = context.signal;
      return never();
    };
    await expect(impatient.service.validate(Subject, { value })).rejects.toThrow(ValidatorError);
    expect(signal?.aborted).toBe(true);
  });

  it("is given up when the caller's signal is aborted", async () => {
    const caller = new AbortController();
    const reason = new Error('caller left');
    let signal: AbortSignal | undefined;
    const value = (context: RuleContext) => {
      signal = context.signal;
      setImmediate(() => caller.abort(reason));
      return never();
    };
    await expect(rules.service.validate(Subject, { value }, { signal: caller.signal })).rejects.toBe(reason);
    expect(signal?.aborted).toBe(true);
  });
});
