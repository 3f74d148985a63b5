import fc from 'fast-check';
import { seeded } from '../../support/seeded.js';

/** As JSON, so that each use is a fresh copy and `__proto__` is a key like any other. */
export const ODD_VALUES = [
  ...['null', 'true', 'false', '0', '-1', '1.5', '6', '1e-7', '1e308', '""', '" "', '"a"', '"free"', '"12"'],
  ...['"false"', '"cat"', '"dog"', '"firm"', '"2020-01-02"', '"\\ud800"', '"\\ud800@example.com"', '"%"'],
  ...['[]', '[null]', '[1,1]', '["a",{}]', '[[]]', '[[{"id":0}],2]', '{}', '{"id":0}', '{"0":1,"3":2}'],
  ...['{"length":2}', '{"toString":1,"valueOf":1}', '[{"toString":1}]', '{"hasOwnProperty":1}', '{"then":1}'],
  ...['{"constructor":null}', '{"constructor":{"name":"x"}}', '{"__proto__":{"id":1}}'],
];

const ODD_KEYS = ['extra', '0', 'a.b', '', 'id', 'kind', 'toString', '__proto__', 'constructor', 'prototype'];

const edit = fc.record({
  where: fc.noBias(fc.nat(9999)),
  action: fc.constantFrom('replace', 'replace', 'replace', 'remove', 'add', 'wrap'),
  value: fc.noBias(fc.constantFrom(...ODD_VALUES)),
  key: fc.noBias(fc.constantFrom(...ODD_KEYS)),
});

type Slot = [holder: object, key: string];

function slotsIn(holder: object): Slot[] {
  return Object.entries(holder).flatMap(([key, value]): Slot[] => [
    [holder, key],
    ...(typeof value === 'object' && value !== null ? slotsIn(value) : []),
  ]);
}

/** The body and `count` spoilt copies, as JSON. They are the same on every run, and differ with `variant`. */
export function mutationsOf(body: object, count: number, variant = 0): string[] {
  const plans = fc.sample(fc.array(edit, { minLength: 1, maxLength: 4 }), {
    seed: seeded.seed + variant,
    numRuns: count,
  });
  return [[], ...plans].map((edits) => {
    const root = { body: JSON.parse(JSON.stringify(body)) };
    for (const { where, action, value, key } of edits) {
      const slots = slotsIn(root);
      const [holder, at] = slots[where % slots.length];
      if (action === 'remove' && holder !== root) Reflect.deleteProperty(holder, at);
      else {
        Object.defineProperty(holder, action === 'add' && !Array.isArray(holder) ? key : at, {
          value: action === 'wrap' ? [Reflect.get(holder, at)] : JSON.parse(value),
          enumerable: true,
          configurable: true,
        });
      }
    }
    return JSON.stringify(root.body);
  });
}
