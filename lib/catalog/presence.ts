import { defineRule, type RuleFactory } from '../rule/define-rule.js';
import { countItems, isAbsent, isRecord } from '../rule/kinds.js';
import type { Rule, RuleOptions } from '../rule/rule.js';
import { WORTH_REMEMBERING } from '../rule/run.js';
import { marker } from './markers.js';

const traits = { shallow: true, aboutPresence: true };

/** Allows `undefined`, that is, leaving the property out. */
export function Omittable(options?: RuleOptions): Rule {
  return marker('omittable', { omittable: true }, options);
}

/** Allows `null`. */
export function Nullable(options?: RuleOptions): Rule {
  return marker('nullable', { nullable: true }, options);
}

/** Makes the property required and nothing more. In a group, it takes back `Nullable`. */
export const NotNull: RuleFactory<object, unknown> = defineRule({
  code: 'notNull',
  traits: { ...traits, marks: { nullable: false } },
  test: (value) => !isAbsent(value),
});

/** The value is `null` or left out. */
export const Null: RuleFactory<object, unknown> = defineRule({
  code: 'null',
  judgesAbsent: true,
  traits: { shallow: true },
  test: isAbsent,
  schema: () => ({ type: 'null' }),
});

/** The value is absent, `''` or an empty collection. */
export const Empty: RuleFactory<object, unknown> = defineRule({
  code: 'empty',
  judgesAbsent: true,
  traits: { shallow: true },
  test: isEmpty,
  schema: () => ({ type: ['string', 'array', 'object'], maxLength: 0, maxItems: 0, maxProperties: 0 }),
});

/** The value is present, and neither `''` nor an empty collection. */
export const NotEmpty: RuleFactory<object, unknown> = defineRule({
  code: 'notEmpty',
  traits,
  test: (value) => !isEmpty(value),
  schema: () => ({ minLength: 1, minItems: 1, minProperties: 1 }),
});

/** The text has a character that is not white space. */
export const NotBlank: RuleFactory<object, string> = defineRule<object, string>({
  code: 'notBlank',
  traits,
  test: { string: (text) => isVisibleAscii(text.charCodeAt(0)) || text.trim() !== '' },
  schema: () => ({ minLength: 1, pattern: '\\S' }),
});

function isEmpty(value: unknown): boolean {
  if (typeof value !== 'object' || value === null) return isAbsent(value) || value === '';
  if (Array.isArray(value) || value instanceof Set || value instanceof Map) return countItems(value) === 0;
  return isRecord(value) && !hasKeys(value);
}

// Even its first key takes listing all of a record's, and the input may hold one large record many times over.
const knownKeys = new WeakMap<object, string>();

function hasKeys(record: object): boolean {
  const known = knownKeys.get(record);
  if (known !== undefined && Object.hasOwn(record, known)) return true;
  const keys = Object.keys(record);
  if (keys.length > WORTH_REMEMBERING) knownKeys.set(record, keys[0]);
  return keys.length > 0;
}

function isVisibleAscii(unit: number): boolean {
  return unit > 0x20 && unit < 0x7f;
}
