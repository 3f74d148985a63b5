import { type } from 'arktype';
import { CURRENCIES, SKU, ZIP } from '../bodies.js';
import type { Contender } from '../contender.js';

const user = type({
  name: '1 <= string <= 40',
  email: 'string.email',
  'age?': '18 <= number.integer <= 130',
});
const line = type({ sku: SKU, quantity: '1 <= number.integer <= 999', price: 'number > 0' });
const order = type({
  customer: user,
  address: { street: '1 <= string <= 80', city: '1 <= string <= 40', zip: ZIP },
  currency: type.enumerated(...CURRENCIES),
  express: 'boolean',
  lines: line.array().atLeastLength(1).atMostLength(1000),
});

// It words a message only when that is read.
const messagesOf = (result: unknown) =>
  result instanceof type.errors ? result.issues.map(({ message }) => message) : undefined;

export const arktype: Contender<readonly string[] | undefined> = {
  name: 'ArkType (no copy)',
  checks: { user: (body) => messagesOf(user(body)), order: (body) => messagesOf(order(body)) },
  countFaults: (messages) => messages?.length ?? 0,
};
