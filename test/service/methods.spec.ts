import { BadRequestException } from '@nestjs/common';
import { describe, expect, it } from '@jest/globals';
import {
  Email,
  NotBlank,
  Omittable,
  Range,
  RulesConfigError,
  RuleValidator,
  Size,
  ValidatedBy,
  ValidationException,
} from 'nestjs-rules';
import { faultsOf } from '../support/results.js';
import { useRules } from '../support/service.js';

@RuleValidator({ name: 'emailFree', message: '{label} is taken' })
class EmailFree {
  async validate(email: string) {
    return email !== 'taken@example.com';
  }
}

@RuleValidator({ name: 'notReserved', message: '{label} is reserved' })
class NotReserved {
  validate(name: string) {
    return name !== 'root';
  }
}

class Person {
  @NotBlank() @Size({ max: 40 }) @ValidatedBy(NotReserved) name!: string;
  @Omittable() @Range('[18,130)', { groups: ['adult'] }) age?: number;
}

class User extends Person {
  @Email() @ValidatedBy(EmailFree) email!: string;
}

const rules = useRules({}, [EmailFree, NotReserved]);
const ann = { name: 'Ann', email: 'ann@example.com' };

describe('validate', () => {
  it('resolves to the value', async () => {
    await expect(rules.service.validate(User, ann)).resolves.toEqual({ ok: true, value: ann });
  });

  it('resolves to the violations, without a value', async () => {
    await expect(rules.service.validate(User, { ...ann, name: '' })).resolves.toEqual({
      ok: false,
      violations: [expect.objectContaining({ path: 'name', code: 'notBlank' })],
    });
  });
});

describe('validateSync', () => {
  it('answers without a promise', () => {
    expect(rules.service.validateSync(Person, { name: 'Ann' })).toEqual({ ok: true, value: { name: 'Ann' } });
  });

  it('runs injected validators that answer at once', () => {
    expect(faultsOf(rules.service.validateSync(Person, { name: 'root' }))).toEqual(['name:notReserved']);
  });

  it('throws when a validator answers with a promise, and names it', () => {
    const validate = () => rules.service.validateSync(User, ann);
    expect(validate).toThrow(RulesConfigError);
    expect(validate).toThrow(/emailFree/i);
  });
});

describe('assert', () => {
  it('resolves to the instance', async () => {
    await expect(rules.service.assert(User, ann)).resolves.toBeInstanceOf(User);
  });

  it('rejects with a BadRequestException that holds the violations', async () => {
    const outcome = rules.service.assert(User, { ...ann, email: 'taken@example.com' });
    await expect(outcome).rejects.toBeInstanceOf(ValidationException);
    await expect(outcome).rejects.toBeInstanceOf(BadRequestException);
    await expect(outcome).rejects.toMatchObject({ violations: [{ path: 'email', code: 'emailFree' }] });
  });
});

describe('validateProperty', () => {
  it.each<[unknown, string[]]>([
    ['ann@example.com', []],
    ['nope', ['email:email']],
    ['taken@example.com', ['email:emailFree']],
    [5, ['email:type']],
    [undefined, ['email:required']],
  ])('judges %p alone as %j', async (value, faults) => {
    expect(faultsOf(await rules.service.validateProperty(User, 'email', value))).toEqual(faults);
  });

  it('gives the converted value', async () => {
    expect(await rules.service.validateProperty(User, 'age', '30', { coerce: true })).toEqual({
      ok: true,
      value: 30,
    });
  });

  it('takes groups', async () => {
    expect(faultsOf(await rules.service.validateProperty(User, 'age', 3, { groups: ['adult'] }))).toEqual([
      'age:range',
    ]);
  });

  it('does not pass a property that the class lacks', async () => {
    const validate = async () => rules.service.validateProperty(User, 'emial' as 'email', 'x');
    await expect(validate()).rejects.toThrow(RulesConfigError);
  });
});

describe('describe', () => {
  it("gives the class's rules, inherited ones too, as data", () => {
    const text = JSON.stringify(rules.service.describe(User));
    expect(text).toMatch(/"name".*"notBlank".*"size".*"age".*"range".*"email"/);
    expect(text).toContain('"max":40');
    expect(text).toContain('"groups":["adult"]');
  });
});
