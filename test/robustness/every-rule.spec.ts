import { describe, expect, it } from '@jest/globals';
import * as everything from 'nestjs-rules';
import { type Lookup, NotNull, Omittable, RuleValidator, ValidationException } from 'nestjs-rules';
import * as core from 'nestjs-rules/core';
import { useRules } from '../support/service.js';
import { subjectWith } from '../support/subject.js';
import { NO_RULES, RULES } from './rules.js';
import { VALUES } from './values.js';

@RuleValidator({ name: 'refusing', message: '{value}' })
class Refusing {
  async validate() {
    return false;
  }
}

const lookup: Lookup = {
  find: async ({ criteria }) => criteria.map(() => undefined),
  equal: async (_source, _field, pairs) => pairs.map(() => true),
};
const rules = useRules({ lookup, timeZone: 'Asia/Shanghai', limits: { maxItems: 10_000 } }, [Refusing]);

/** The names of the values for which validating, or wording the answer, throws. */
async function throwersOf(Subject: new () => object, others: (value: unknown) => unknown[], coerce: boolean) {
  const throwers: string[] = [];
  for (const [name, value] of Object.entries(VALUES)) {
    for (const other of others(value)) {
      try {
        const violations = await rules.violations(Subject, { value, other }, { coerce, report: 'all' });
        JSON.stringify(new ValidationException([...violations], { exposeValues: true }).getResponse());
      } catch (error) {
        throwers.push(`${name}: ${String(error)}`);
      }
    }
  }
  return throwers;
}

function withSibling(Subject: new () => object): new () => object {
  Reflect.defineMetadata('design:type', Object, Subject.prototype, 'other');
  Omittable()(Subject.prototype, 'other');
  return Subject;
}

it('has every exported rule in its table', () => {
  const exported = Object.keys(core).filter((name) => /^[A-Z]/.test(name));
  expect([...Object.keys(RULES), ...NO_RULES].sort()).toEqual(exported.sort());
  expect(everything).toMatchObject({ ...core });
});

describe.each([false, true])('with coerce %s', (coerce) => {
  it.each(Object.entries(RULES))('%s judges every value', async (name, uses) => {
    const others = (value: unknown) =>
      name === 'Compare' || name === 'SameAs' ? [value, 1, '2020-01-01'] : [value];
    for (const rule of uses)
      expect(await throwersOf(withSibling(subjectWith(rule)), others, coerce)).toEqual([]);
  });

  it.each([String, Number, Boolean, BigInt, Date, Array, Set, Map])('%p takes every value', async (type) => {
    const Subject = subjectWith(NotNull());
    Reflect.defineMetadata('design:type', type, Subject.prototype, 'value');
    expect(await throwersOf(Subject, () => [undefined], coerce)).toEqual([]);
  });
});
