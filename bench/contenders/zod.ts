import { z } from 'zod';
import { CURRENCIES, SKU, ZIP } from '../bodies.js';
import type { Contender } from '../contender.js';

const user = z.object({
  name: z.string().min(1).max(40),
  email: z.email(),
  age: z.int().min(18).max(130).optional(),
});

const order = z.object({
  customer: user,
  address: z.object({
    street: z.string().min(1).max(80),
    city: z.string().min(1).max(40),
    zip: z.string().regex(ZIP),
  }),
  currency: z.enum(CURRENCIES),
  express: z.boolean(),
  lines: z
    .array(
      z.object({
        sku: z.string().regex(SKU),
        quantity: z.int().min(1).max(999),
        price: z.number().positive(),
      }),
    )
    .min(1)
    .max(1000),
});

export const zodSchemas = { user, order };

export const zod: Contender<z.ZodSafeParseResult<unknown>> = {
  name: 'zod',
  checks: { user: (body) => user.safeParse(body), order: (body) => order.safeParse(body) },
  countFaults: (result) => result.error?.issues.length ?? 0,
};
