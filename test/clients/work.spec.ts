import crypto from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import type { NestExpressApplication } from '@nestjs/platform-express';
import { jest } from '@jest/globals';

// Counts the runs of scrypt and can hold them back, so that no test depends on time.
let runs = 0;
let held: (() => void)[] | undefined;
jest.unstable_mockModule('node:crypto', () => ({
  ...crypto,
  scrypt(secret: string, salt: Buffer, length: number, _cost: object, done: () => void) {
    runs++;
    const run = () => crypto.scrypt(secret, salt, length, { N: 16 }, done);
    if (held) held.push(run);
    else run();
  },
}));
const { hashSecret } = await import('nestjs-rules');
const { startApp } = await import('../support/application.js');
const { as, Reports } = await import('./fixtures.js');

const clients = {
  billing: { secretHash: await Promise.all(['one', 'two', 'three'].map(hashSecret)) },
  crm: { secretHash: await hashSecret('crm-secret') },
};
let arrived = 0;
const source = {
  maxHashes: 3,
  secretHashesOf(name: string) {
    arrived++;
    return new Map(Object.entries(clients)).get(name)?.secretHash;
  },
};

let app: Awaited<ReturnType<typeof startApp>>;

async function start(from: typeof clients | typeof source): Promise<void> {
  app = await startApp('express', { controllers: [Reports], rules: { clients: from } });
  (app.nest as NestExpressApplication).set('trust proxy', true);
  runs = arrived = 0;
}

async function send(name: string, secret: string, address = '192.0.2.1'): Promise<number> {
  return (await app.http.get('/any').set(as(name, secret)).set('x-forwarded-for', address)).status;
}

async function untilArrived(count: number): Promise<void> {
  while (arrived < count) await sleep(5);
}

function release(): void {
  held?.forEach((run) => run());
  held = undefined;
}

afterEach(() => {
  release();
  return app.nest.close();
});

it.each([clients, source])(
  'does the same work for every refusal, whoever is named, case %#',
  async (from) => {
    await start(from);
    await send('crm', 'crm-secret');
    for (const name of ['billing', 'crm', 'nobody', '__proto__', 'crm']) {
      runs = 0;
      expect([await send(name, 'wrong'), runs]).toEqual([401, 3]);
    }
  },
);

it('pays once for repeated good requests', async () => {
  await start(clients);
  for (let count = 0; count < 5; count++) expect(await send('crm', 'crm-secret')).toBe(200);
  expect(runs).toBe(1);
});

it.each([
  ['crm-secret', 200, 1],
  ['wrong', 401, 3],
])('shares one computation between concurrent attempts with %s', async (secret, status, cost) => {
  await start(source);
  held = [];
  const answers = Array.from({ length: 100 }, () => send('crm', secret));
  await untilArrived(100);
  release();
  expect([new Set(await Promise.all(answers)), runs]).toEqual([new Set([status]), cost]);
});

it.each<[string, (n: number) => Promise<number>]>([
  ['one name from the same address', (n) => send('nobody', `guess${n}`)],
  ['many names from another address', (n) => send(`name${n}`, 'guess', '192.0.2.2')],
  ['its own name from another address', (n) => send('billing', `guess${n}`, '192.0.2.2')],
])('serves remembered clients, and a first request, in a flood of %s', async (_title, guess) => {
  await start(source);
  await send('crm', 'crm-secret');
  held = [];
  const flood = Array.from({ length: 100 }, (_, n) => guess(n));
  await untilArrived(101);
  expect(held).toHaveLength(2);
  expect(await send('crm', 'crm-secret')).toBe(200);

  let isAnswered = false;
  const first = send('billing', 'one').finally(() => (isAnswered = true));
  await untilArrived(103);
  flood.push(...Array.from({ length: 20 }, (_, n) => guess(100 + n)));
  await untilArrived(123);
  // Its turn comes after a few checks, though 63 were waiting before it.
  for (let step = 0; step < 20 && !isAnswered; step++) {
    while (held.length === 0) await sleep(5);
    held.shift()?.();
  }
  expect(await first).toBe(200);

  release();
  const statuses = await Promise.all(flood);
  expect([401, 503].map((status) => statuses.filter((each) => each === status).length)).toEqual([65, 55]);
  expect(await send('billing', 'two')).toBe(200);
});
