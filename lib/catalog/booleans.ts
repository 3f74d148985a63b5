import { defineRule, type RuleFactory } from '../rule/define-rule.js';

/** The value is `true`. On a getter, it states a fact about the whole object. */
export const AssertTrue: RuleFactory<object, boolean> = defineRule<object, boolean>({
  code: 'assertTrue',
  test: { boolean: (value) => value },
  schema: () => ({ enum: [true] }),
});

/** The value is `false`. */
export const AssertFalse: RuleFactory<object, boolean> = defineRule<object, boolean>({
  code: 'assertFalse',
  test: { boolean: (value) => !value },
  schema: () => ({ enum: [false] }),
});
