import { z } from 'zod';
import { zod, zodSchemas } from './zod.js';

// Without `strict`, a schema that cannot be compiled would silently run as plain zod.
const user = z.compile(zodSchemas.user, { strict: true });
const order = z.compile(zodSchemas.order, { strict: true });

export const zodCompiled: typeof zod = {
  name: 'z.compile',
  checks: { user: (body) => user.safeParse(body), order: (body) => order.safeParse(body) },
  countFaults: zod.countFaults,
};
