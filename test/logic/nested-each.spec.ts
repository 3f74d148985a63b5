import { expect, it } from '@jest/globals';
import { AnyOf, Each, Empty, Integer, NotNull, Valid, When } from 'nestjs-rules';
import { faultsOf } from '../support/results.js';
import { useRules } from '../support/service.js';

const rules = useRules();

it("reaches a record's items from an Each inside several combining rules", async () => {
  class Stock {
    @Valid(() => Number, { record: true })
    @AnyOf(Empty(), When(NotNull(), Each(Integer())))
    counts!: Record<string, number>;
  }

  expect(faultsOf(await rules.service.validate(Stock, { counts: { a: 1 } }))).toEqual([]);
  expect(faultsOf(await rules.service.validate(Stock, { counts: { a: 1.5 } }))).toEqual(['counts:anyOf']);
});
