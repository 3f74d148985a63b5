import { changed, order, trip, user } from './bodies.js';
import type { SchemaName } from './contender.js';

export interface Workload {
  name: string;
  schema: SchemaName;
  /** Differs with the seed, so that no contender meets only one object. */
  body(seed: number): object;
  /** How many faults every contender must find. */
  faults: number;
}

export const workloads: Workload[] = [
  { name: 'small', schema: 'user', body: user, faults: 0 },
  { name: 'order-20', schema: 'order', body: (seed) => order(seed, 20), faults: 0 },
  { name: 'order-1000', schema: 'order', body: (seed) => order(seed, 1000), faults: 0 },
  {
    name: 'invalid-20',
    schema: 'order',
    body: (seed) =>
      changed(order(seed, 20), { 'customer.email': 'nope', 'lines.7.quantity': 0, 'lines.15.sku': 'abc' }),
    faults: 3,
  },
  { name: 'trip', schema: 'trip', body: trip, faults: 0 },
  {
    name: 'invalid-trip',
    schema: 'trip',
    body: (seed) => changed(trip(seed), { company: undefined, begin: '9999-01-01' }),
    faults: 2,
  },
];
