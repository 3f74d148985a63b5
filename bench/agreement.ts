import assert from 'node:assert/strict';
import { changed, order, trip } from './bodies.js';
import type { Contender, SchemaName } from './contender.js';

/** Values on both sides of every check, by path. */
type Probes = Record<string, { good: unknown[]; bad: unknown[] }>;

// An order holds a user, so this covers both schemas.
const orderProbes: Probes = {
  customer: { good: [], bad: [undefined, 'x', []] },
  'customer.name': { good: ['a', 'a'.repeat(40)], bad: [undefined, 5, '', 'a'.repeat(41)] },
  'customer.email': {
    good: ['a.b+c@mail.example.org'],
    bad: [undefined, 5, 'nope', 'a@b', 'a b@example.com'],
  },
  'customer.age': { good: [undefined, 18, 130], bad: ['20', 17, 131, 20.5] },
  address: { good: [], bad: [undefined, 'x', []] },
  'address.street': { good: ['a', 'a'.repeat(80)], bad: [undefined, 5, '', 'a'.repeat(81)] },
  'address.city': { good: ['a', 'a'.repeat(40)], bad: [undefined, 5, '', 'a'.repeat(41)] },
  'address.zip': { good: ['00000'], bad: [undefined, 12345, '123456'] },
  currency: { good: ['GBP'], bad: [undefined, 'NOK'] },
  express: { good: [false], bad: [undefined, 'true'] },
  lines: { good: [order(0, 1000).lines], bad: [undefined, {}, [], [null], order(0, 1001).lines] },
  'lines.1.sku': { good: ['XYZ-0000'], bad: [undefined, 5, 'xyz-0000'] },
  'lines.1.quantity': { good: [1, 999], bad: [undefined, '1', 0, 1000, 1.5] },
  'lines.1.price': { good: [0.01], bad: [undefined, '1', 0] },
};

const today = new Date().toISOString().slice(0, 10);
const { begin, end } = trip(0);

const tripProbes: Probes = {
  kind: { good: ['private'], bad: [undefined, 'other'] },
  company: { good: ['a'], bad: [undefined, 5, '', ' '] },
  begin: { good: [undefined, '2000-02-29', end], bad: [5, '', '2001-02-29', '2000-1-1', '9999-01-01'] },
  end: { good: [undefined, '', begin], bad: [5, '9999-02-30', '9999-01-01T00:00:00Z', today] },
};

const samples: [SchemaName, object, Probes][] = [
  ['order', order(0, 2), orderProbes],
  ['trip', trip(0), tripProbes],
  // With both conditions false.
  [
    'trip',
    { kind: 'private' },
    { company: { good: [undefined, ' '], bad: [] }, end: { good: [today], bad: ['2000-01-01'] } },
  ],
];

/** Throws unless the contender does every check: one that skipped some would look fast. */
export async function assertAgreement(contender: Contender): Promise<void> {
  for (const [schema, sample, probes] of samples) {
    const check = contender.checks[schema];
    if (check === undefined) continue;
    for (const [path, { good, bad }] of Object.entries(probes)) {
      for (const value of [...good, ...bad]) {
        const body = JSON.parse(JSON.stringify(changed(sample, { [path]: value })));
        const passed: boolean = contender.countFaults(await check(body)) === 0;
        assert.equal(passed, good.includes(value), `${contender.name} misjudges ${path} = ${String(value)}`);
      }
    }
  }
}
