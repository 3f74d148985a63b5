import { describe, expect, it, jest } from '@jest/globals';
import * as main from 'nestjs-rules';
import * as core from 'nestjs-rules/core';
import {
  createValidator,
  type CreateValidatorOptions,
  Each,
  Exists,
  InvalidInputError,
  NotBlank,
  RulesConfigError,
  Unique,
  ValidatedBy,
} from 'nestjs-rules/core';
import { faultsOf, violationsOf } from '../support/results.js';

@main.RuleValidator({ name: 'free', message: '{label} is taken' })
class NameFree {
  validate(name: string) {
    return name !== 'taken';
  }
}

class Plain {
  @NotBlank() name!: string;
}
class ByClass {
  @ValidatedBy(NameFree) name!: string;
}
class ByName {
  @ValidatedBy('free') name!: string;
}

it('is part of the main entry, as the same objects', () => {
  const differing = Object.entries(core).filter(
    ([name, value]) => (main as Record<string, unknown>)[name] !== value,
  );
  expect(differing).toEqual([]);
});

it("has the service's methods and settings", async () => {
  const validator = createValidator({ unknown: 'reject', messages: { en: { notBlank: 'Say something' } } });
  expect(await validator.assert(Plain, { name: 'a' })).toBeInstanceOf(Plain);
  expect(faultsOf(validator.validateSync(Plain, { name: 'a', b: 1 }))).toEqual(['b:unknown']);
  expect(faultsOf(await validator.validateProperty(Plain, 'name', ' '))).toEqual(['name:notBlank']);
  expect((await validator.validateMany(Plain, [{}]).next()).value).toMatchObject({ ok: false });
  expect(validator.describe(Plain).properties).toMatchObject([{ key: 'name' }]);

  const refusal = validator.assert(Plain, { name: '' });
  await expect(refusal).rejects.toThrow(InvalidInputError);
  await expect(refusal).rejects.toMatchObject({ message: 'Say something', violations: [{ path: 'name' }] });
});

describe('stand-ins', () => {
  const refuse = () => false;

  it.each<[string, CreateValidatorOptions['validators']]>([
    ['an instance', [new NameFree()]],
    ['an instance by name', { free: new NameFree() }],
    ['a function by class', [[NameFree, refuse]]],
    ['a Map', new Map([[NameFree, { validate: refuse }]])],
    ['an object with a message', { free: { validate: refuse, message: '{label} is taken' } }],
  ])('may be %s, and serve rules that name the class or the name', (_, validators) => {
    for (const type of [ByClass, ByName]) {
      const result = createValidator({ validators }).validateSync(type, { name: 'taken' });
      expect(violationsOf(result)).toMatchObject([{ code: 'free', message: 'name is taken' }]);
    }
  });

  it('get batches', async () => {
    class Team {
      @Each(ValidatedBy('free')) names!: string[];
    }
    const validateBatch = jest.fn((names: string[]) => names.map((name) => name === 'a'));
    const result = await createValidator({ validators: { free: { validateBatch } } }).validate(Team, {
      names: ['a', 'b'],
    });
    expect(faultsOf(result)).toEqual(['names[1]:free']);
    expect(validateBatch).toHaveBeenCalledTimes(1);
  });

  it('answer for Unique and Exists, each by its own name', () => {
    class Post {
      @Unique('posts') slug!: string;
      @Exists('users') author!: number;
    }
    const validator = createValidator({ validators: { exists: refuse }, skipInjected: true });
    expect(faultsOf(validator.validateSync(Post, { slug: 'a', author: 1 }))).toEqual(['author:exists']);
  });

  it('are missed whatever the input', () => {
    expect(() => createValidator().validateSync(ByName, {})).toThrow(
      /ByName.name: the validator free is injected/,
    );
  });

  it.each([
    [{ free: {} }],
    [{ free: NameFree }],
    [[NameFree]],
    [[refuse]],
    [[{ validate: refuse }]],
    [[null]],
  ])('are refused as %p', (validators) => {
    expect(() => createValidator({ validators: validators as never })).toThrow(RulesConfigError);
  });
});
