import { Each, Mod, Positive, Valid, ValidatedBy } from 'nestjs-rules/core';
import { type Case, judging, listOf, recordOf, validating } from './case.js';
import { Line, Order, Tree, treeOf } from './classes.js';

const hanging = { validators: { hanging: () => new Promise<boolean>(() => undefined) } };

const cases: [name: string, size: number, outcome: string, prepare: Case['prepare']][] = [
  ['maxDepth: levels', 1e6, 'tooDeep', validating(Tree, treeOf)],
  ['maxItems: items', 5e6, 'tooLarge', validating(Order, (size) => ({ lines: listOf(size, () => 1) }))],
  ['maxItems: holes', 2 ** 32 - 1, 'tooLarge', validating(Order, (size) => ({ lines: new Array(size) }))],
  [
    'maxItems: keys',
    1e6 + 1,
    'tooLarge',
    judging(
      Valid(() => Number, { record: true }),
      recordOf,
    ),
  ],
  [
    'maxItems: levels that share a child',
    60,
    'tooLarge',
    validating(Tree, (size) => treeOf(size, (left) => ({ left, right: left }))),
  ],
  ['maxViolations: bad items', 1e6, 'truncated', judging(Each(Positive()), (size) => listOf(size, () => 0))],
  ['maxViolations: unknown keys', 5e5, 'truncated', validating(Line, recordOf, { unknown: 'reject' })],
  [
    'maxViolations: items with an unknown key',
    1e6,
    'truncated',
    validating(Order, (size) => ({ lines: listOf(size, () => ({ sku: 'a', quantity: 1, more: 1 })) }), {
      unknown: 'reject',
    }),
  ],
  ['maxNumberLength: digits', 5e7, 'mod', judging(Mod(1), (size) => Buffer.alloc(size, '1').toString())],
  ['maxNumberLength: exponent', 1e9, 'mod', judging(Mod(1), (size) => `1e${size}`)],
  ['maxNumberLength: bits of a bigint', 1e8, 'mod', judging(Mod(1), (size) => 1n << BigInt(size))],
  [
    'timeoutMs of 50: calls that hang',
    1e4,
    'ValidatorError',
    judging(Each(ValidatedBy('hanging')), (size) => listOf(size, String), {
      ...hanging,
      limits: { timeoutMs: 50 },
    }),
  ],
];

/** Inputs past a limit. */
export const PAST: Case[] = cases.map(([name, size, outcome, prepare]) => ({ name, size, outcome, prepare }));
