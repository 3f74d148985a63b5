import { ByteLength, Size } from 'nestjs-rules';
import { describeRules } from '../support/rule-table.js';

describeRules([
  {
    name: 'Size of text',
    rule: () => Size({ min: 2, max: 3 }),
    code: 'size',
    passes: ['ab', 'abc', '😀😀', '😀😀😀', '汉字'],
    fails: ['', 'a', 'abcd', '😀', '😀😀😀😀'],
    cannotJudge: [2, true, { length: 2 }],
  },
  {
    name: 'Size of a collection',
    rule: () => Size({ min: 1, max: 2 }),
    code: 'size',
    passes: [[1], [1, 2], new Set([1]), new Map([[1, 1]])],
    fails: [[], [1, 2, 3], new Set(), new Map()],
  },
  {
    name: 'Size [2,3]',
    rule: () => Size('[2,3]'),
    code: 'size',
    passes: ['ab', 'abc'],
    fails: ['a', 'abcd'],
  },
  { name: 'Size (1,3)', rule: () => Size('(1,3)'), code: 'size', passes: ['ab'], fails: ['a', 'abc'] },
  {
    name: 'Size [2,)',
    rule: () => Size('[2,)'),
    code: 'size',
    passes: ['ab', 'a'.repeat(999)],
    fails: ['a'],
  },
  { name: 'Size (,2]', rule: () => Size('(,2]'), code: 'size', passes: ['', 'ab'], fails: ['abc'] },
  { name: 'Size up to 0', rule: () => Size({ max: 0 }), code: 'size', passes: ['', []], fails: ['a'] },
  {
    name: 'ByteLength',
    rule: () => ByteLength({ min: 2, max: 4 }),
    code: 'byteLength',
    passes: ['ab', 'é', '汉', '😀', 'abcd'],
    fails: ['a', 'abcde', '汉字', '😀a'],
    cannotJudge: [123, ['a', 'b']],
  },
]);
