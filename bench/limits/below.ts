import * as rules from 'nestjs-rules/core';
import { type Case, judging, listOf, recordOf, validating } from './case.js';
import { Line, Order, Pair, Tree, treeOf } from './classes.js';

const linesOf = (size: number) => listOf(size, (index) => ({ sku: `sku-${index}`, quantity: 1 }));
const textsOf = (size: number) => listOf(size, (index) => `text-${index}`);
const validators = {
  single: async () => true,
  batch: { validateBatch: async (values: unknown[]) => values.map(() => true) },
};

const valid = (name: string, size: number, prepare: Case['prepare']): Case => ({
  name,
  size,
  outcome: 'valid',
  prepare,
});

const injected = (name: string) => judging(rules.Each(rules.ValidatedBy(name)), textsOf, { validators });

// Decoded from bytes, so that it is flat, as the text of a request is.
const textOf = (unit: string, size: number) => Buffer.from(unit.repeat(size / unit.length)).toString();

const onText = (name: string, rule: PropertyDecorator, unit: string, outcome = 'valid'): Case => ({
  name: `characters: ${name}`,
  size: 100_000,
  outcome,
  prepare: judging(rule, (size) => textOf(unit, size)),
});

const anyFormat = [rules.Email, rules.Url, rules.Uuid, rules.Ip, rules.Phone, rules.CreditCard, rules.Isbn];

/** Inputs within the limits, each measured at its size and at ten times that. */
export const BELOW: Case[] = [
  valid(
    'items: nested classes',
    10_000,
    validating(Order, (size) => ({ lines: linesOf(size) })),
  ),
  valid(
    'items: UniqueElements, numbers',
    10_000,
    judging(rules.UniqueElements(), (size) => listOf(size, Number)),
  ),
  valid('items: UniqueElements, objects', 10_000, judging(rules.UniqueElements(), linesOf)),
  valid('levels', 6, validating(Tree, treeOf)),
  valid(
    'keys: a record',
    10_000,
    judging(
      rules.Valid(() => Number, { record: true }),
      recordOf,
    ),
  ),
  valid(
    'keys: unknown, kept',
    10_000,
    validating(Line, (size) => ({ ...recordOf(size), ...linesOf(1)[0] }), { unknown: 'keep' }),
  ),
  valid('injected: single calls', 10_000, injected('single')),
  valid('injected: one batch', 10_000, injected('batch')),
  valid(
    'digits: Mod',
    100,
    judging(rules.Mod(3), (size) => '9'.repeat(size)),
  ),
  onText('NotBlank', rules.NotBlank(), ' ', 'notBlank'),
  onText(
    'Size, ByteLength',
    rules.AllOf(rules.Size({ min: 90_000 }), rules.ByteLength({ min: 1 })),
    '😀aaaaaaaaaaaaaaaaaa',
  ),
  onText('Range', rules.Range('[0,1]'), '1', 'range'),
  onText('Pattern', rules.Pattern(/[a-z]+/), 'a'),
  onText('seven formats', rules.AnyOf(...anyFormat.map((rule) => rule())), 'a.a@', 'anyOf'),
  onText('Contains', rules.Contains('aab'), 'a', 'contains'),
  onText('Excludes', rules.Excludes(['spam']), 'é'),
  onText('LowerCase', rules.LowerCase(), 'я'),
  onText('StrongPassword', rules.StrongPassword(), 'я', 'strongPassword'),
  onText('DateFormat, Past', rules.AnyOf(rules.DateFormat('d/M/yyyy'), rules.Past()), '2020-01-01', 'anyOf'),
  valid(
    'characters: SameAs, Compare',
    100_000,
    validating(Pair, (size) => ({ first: textOf('1', size), second: textOf('1', size) })),
  ),
];
