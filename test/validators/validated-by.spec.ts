import { Injectable } from '@nestjs/common';
import { beforeEach, describe, expect, it } from '@jest/globals';
import {
  Each,
  Email,
  NotBlank,
  Nullable,
  Omittable,
  RuleValidator,
  Size,
  ValidatedBy,
  ValidatorRegistry,
  type Validator,
} from 'nestjs-rules';
import { yieldTurns } from '../support/scheduling.js';
import { useRules } from '../support/service.js';
import { subjectWith } from '../support/subject.js';

@Injectable()
class UserRepository {
  queries: string[] = [];

  async has(email: string) {
    this.queries.push(email);
    return email.startsWith('taken');
  }
}

@RuleValidator({ name: 'emailFree', message: '{label} is already registered' })
class EmailFree implements Validator<string> {
  constructor(private readonly users: UserRepository) {}

  async validate(email: string) {
    return !(await this.users.has(email));
  }
}

@RuleValidator({ name: 'late', message: '{label} fails late' })
class FailsAfterTurns implements Validator<number> {
  async validate(turns: number) {
    await yieldTurns(turns);
    return false;
  }
}

const rules = useRules({}, [UserRepository, EmailFree, FailsAfterTurns]);
const queries = () => rules.get(UserRepository).queries;
const taken = 'taken@example.com';
beforeEach(() => {
  queries().length = 0;
});

describe('ValidatedBy', () => {
  it.each([EmailFree, 'emailFree'])('finds the validator by %p', async (reference) => {
    const Signup = subjectWith(ValidatedBy(reference));
    expect(await rules.faults(Signup, { value: 'ann@example.com' })).toEqual([]);
    expect(await rules.violations(Signup, { value: taken })).toMatchObject([
      { path: 'value', code: 'emailFree', message: 'value is already registered', value: taken },
    ]);
  });

  it('takes the common options', async () => {
    const Signup = subjectWith(
      ValidatedBy(EmailFree, { code: 'E7', message: 'Taken', groups: ['create'], payload: { retry: false } }),
    );
    expect(await rules.faults(Signup, { value: taken })).toEqual([]);
    expect(await rules.violations(Signup, { value: taken }, { groups: ['create'] })).toMatchObject([
      { code: 'E7', message: 'Taken', payload: { retry: false } },
    ]);
  });

  it.each(['property', 'all'] as const)(
    'asks nothing about a value that broke another rule, under %s',
    async (report) => {
      const input = { value: 'nope' };
      expect(await rules.faults(subjectWith(Email(), ValidatedBy(EmailFree)), input, { report })).toEqual([
        'value:email',
      ]);
      expect(await rules.faults(subjectWith(ValidatedBy(EmailFree), Email()), input, { report })).toEqual([
        'value:email',
      ]);
      expect(queries()).toEqual([]);
    },
  );

  it('asks nothing about an absent value', async () => {
    const Optional = subjectWith(Omittable(), Nullable(), ValidatedBy(EmailFree));
    expect(await rules.faults(subjectWith(ValidatedBy(EmailFree)), {})).toEqual(['value:required']);
    expect(await rules.faults(Optional, {})).toEqual([]);
    expect(await rules.faults(Optional, { value: null })).toEqual([]);
    expect(queries()).toEqual([]);
  });

  it('checks the items of a collection', async () => {
    const Invitation = subjectWith(Each(Email(), ValidatedBy(EmailFree)));
    expect(await rules.faults(Invitation, { value: [taken, 'nope', 'ann@example.com'] })).toEqual([
      'value[0]:emailFree',
      'value[1]:email',
    ]);
    expect(queries()).toEqual([taken, 'ann@example.com']);
  });

  it('asks nothing about the items of a collection that is too long', async () => {
    const Invitation = subjectWith(Each(ValidatedBy(EmailFree)), Size({ max: 1 }));
    expect(await rules.faults(Invitation, { value: [taken, taken] })).toEqual(['value:size']);
    expect(queries()).toEqual([]);
  });
});

describe('the order of violations', () => {
  class Race {
    @ValidatedBy(FailsAfterTurns) slow!: number;
    @NotBlank() plain!: string;
    @ValidatedBy(FailsAfterTurns) quick!: number;
  }

  it('is that of declaration, whatever finishes first', async () => {
    expect(await rules.faults(Race, { slow: 5, plain: '', quick: 0 })).toEqual([
      'slow:late',
      'plain:notBlank',
      'quick:late',
    ]);
  });

  it("leaves one under report: 'first'", async () => {
    expect(await rules.faults(Race, { slow: 5, plain: 'a', quick: 0 }, { report: 'first' })).toEqual([
      'slow:late',
    ]);
  });

  it("gives a property's first failed validator, or all of them", async () => {
    const Twice = subjectWith(
      ValidatedBy(EmailFree, { code: 'one' }),
      ValidatedBy(EmailFree, { code: 'two' }),
    );
    expect(await rules.faults(Twice, { value: taken })).toEqual(['value:one']);
    expect(await rules.faults(Twice, { value: taken }, { report: 'all' })).toEqual([
      'value:one',
      'value:two',
    ]);
  });
});

describe('ValidatorRegistry', () => {
  it('knows the providers', () => {
    const registry = rules.get(ValidatorRegistry);
    expect(registry.has('emailFree')).toBe(true);
    expect(registry.has('missing')).toBe(false);
    expect(registry.get('emailFree')).toBe(rules.get(EmailFree));
    expect(registry.list()).toEqual(expect.arrayContaining(['emailFree', 'late']));
  });

  it('takes a validator at run time', async () => {
    rules.get(ValidatorRegistry).register('even', { validate: (value: number) => value % 2 === 0 });
    const Even = subjectWith(ValidatedBy('even'));
    expect(await rules.faults(Even, { value: 2 })).toEqual([]);
    expect(await rules.faults(Even, { value: 3 })).toEqual(['value:even']);
  });
});
