import { schemaPattern } from '../formats/schema-pattern.js';
import { constraintsOf, type Declaration } from '../foreign/storage.js';
import type { JsonSchema } from '../rule/json-schema.js';
import { isJsonScalar } from '../rule/kinds.js';

type Keywords = (args: readonly unknown[], canonical: boolean) => JsonSchema | undefined;

const text = (more: JsonSchema = {}): JsonSchema => ({ type: 'string', ...more });
const customary =
  (format: string): Keywords =>
  (_args, canonical) =>
    text(canonical ? { format } : {});

/**
 * class-validator's common decorators by name, which refuse absent values unless `null` is among their choices. A user's own may have the same
 * name, so each is also known by words from its default message.
 */
const BUILT_IN: Readonly<Record<string, readonly [words: string, keywords: Keywords]>> = {
  isDefined: ['null or undefined', () => ({})],
  isNotEmpty: ['should not be empty', () => ({ minLength: 1 })],
  equals: ['equal to $constraint1', ([value]) => choices([value])],
  isIn: ['values: $constraint1', ([values]) => choices(values)],
  // A numeric enum's names pass too.
  isEnum: [
    'values: $constraint2',
    ([all, meant], canonical) => choices(canonical ? meant : Object.values(all as object)),
  ],
  isString: ['must be a string', () => text()],
  isInt: ['an integer number', () => ({ type: 'integer' })],
  isNumber: ['number conforming', () => ({ type: 'number' })],
  isBoolean: ['a boolean value', () => ({ type: 'boolean' })],
  isArray: ['must be an array', () => ({ type: 'array' })],
  isObject: ['must be an object', () => ({ type: 'object' })],
  isDate: ['a Date instance', (_args, canonical) => (canonical ? text({ format: 'date-time' }) : {})],
  min: ['less than $constraint1', ([min]) => ({ type: 'number', minimum: finite(min) })],
  max: ['greater than $constraint1', ([max]) => ({ type: 'number', maximum: finite(max) })],
  isPositive: ['a positive number', () => ({ type: 'number', exclusiveMinimum: 0 })],
  isNegative: ['a negative number', () => ({ type: 'number', exclusiveMaximum: 0 })],
  minLength: ['equal to $constraint1 char', ([min], canonical) => length(min, undefined, canonical)],
  maxLength: ['equal to $constraint1 char', ([max], canonical) => length(undefined, max, canonical)],
  isLength: ['equal to $constraint', ([min, max], canonical) => length(min, max, canonical)],
  matches: [
    '$constraint1 regular',
    ([pattern, flags], canonical) => text({ pattern: patternOf(pattern, flags, canonical) }),
  ],
  isEmail: ['must be an email', customary('email')],
  isUrl: ['a URL address', customary('uri')],
  isUuid: ['must be a UUID', () => text({ format: 'uuid' })],
  isDateString: ['ISO 8601', customary('date-time')],
  isIso8601: ['ISO 8601', customary('date-time')],
  isNumberString: ['a number string', () => text()],
  arrayNotEmpty: ['should not be empty', () => ({ type: 'array', minItems: 1 })],
  arrayMinSize: ['least $constraint1 elem', ([min]) => ({ type: 'array', minItems: count(min) })],
  arrayMaxSize: ['than $constraint1 elem', ([max]) => ({ type: 'array', maxItems: count(max) })],
  // It tells objects apart by identity, or by a function that it keeps to itself.
  arrayUnique: [
    'elements must be unique',
    (_args, canonical) => ({ type: 'array', uniqueItems: canonical || undefined }),
  ],
};

/** What one decorator says of a value, or `undefined` if it is none that is known. */
export function constraintKeywords(declaration: Declaration, canonical: boolean): JsonSchema | undefined {
  const { name = '', constraints = [], validateIf } = declaration;
  if (!Object.hasOwn(BUILT_IN, name) || validateIf !== undefined) return undefined;
  const [words, keywords] = BUILT_IN[name];
  return defaultMessageOf(declaration).includes(words) ? keywords(constraints, canonical) : undefined;
}

function defaultMessageOf({ constraintCls, constraints, propertyName: property }: Declaration): string {
  try {
    const args = { targetName: '', property, object: {}, value: '', constraints };
    return String(constraintsOf(constraintCls)[0].instance.defaultMessage?.(args));
  } catch {
    // No built-in one throws.
    return '';
  }
}

function choices(values: unknown): JsonSchema | undefined {
  return Array.isArray(values) && values.length > 0 && values.every(isJsonScalar)
    ? { enum: [...new Set(values)] }
    : undefined;
}

/** class-validator does not count variation selectors, so text that has some may be longer. */
function length(min: unknown, max: unknown, canonical: boolean): JsonSchema {
  const [minLength, maxLength] = [count(min), count(max)];
  if (canonical || maxLength === undefined) return text({ minLength, maxLength });
  return text({ minLength, anyOf: [{ maxLength }, { pattern: '[\\uFE0E\\uFE0F]' }] });
}

function patternOf(pattern: unknown, flags: unknown, canonical: boolean): string | undefined {
  // regexp-exempt: compiled, never run.
  const regexp = typeof pattern === 'string' ? new RegExp(pattern, flags as string | undefined) : pattern;
  return schemaPattern(regexp as RegExp, false, canonical);
}

function finite(bound: unknown): number | undefined {
  return Number.isFinite(bound) ? (bound as number) : undefined;
}

function count(bound: unknown): number | undefined {
  return Number.isInteger(bound) && (bound as number) >= 0 ? (bound as number) : undefined;
}
