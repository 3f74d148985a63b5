import * as v from 'valibot';
import { CURRENCIES, SKU, ZIP } from '../bodies.js';
import type { Contender } from '../contender.js';

const text = (max: number) => v.pipe(v.string(), v.minLength(1), v.maxLength(max));
const matching = (pattern: RegExp) => v.pipe(v.string(), v.regex(pattern));
const integer = (min: number, max: number) =>
  v.pipe(v.number(), v.integer(), v.minValue(min), v.maxValue(max));

const user = v.object({
  name: text(40),
  email: v.pipe(v.string(), v.email()),
  age: v.optional(integer(18, 130)),
});
const line = v.object({
  sku: matching(SKU),
  quantity: integer(1, 999),
  price: v.pipe(v.number(), v.gtValue(0)),
});
const order = v.object({
  customer: user,
  address: v.object({ street: text(80), city: text(40), zip: matching(ZIP) }),
  currency: v.picklist(CURRENCIES),
  express: v.boolean(),
  lines: v.pipe(v.array(line), v.minLength(1), v.maxLength(1000)),
});

export const valibot: Contender<{ issues: unknown[] | undefined }> = {
  name: 'valibot',
  checks: { user: (body) => v.safeParse(user, body), order: (body) => v.safeParse(order, body) },
  countFaults: ({ issues }) => issues?.length ?? 0,
};
