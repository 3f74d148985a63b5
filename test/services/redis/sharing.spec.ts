import { randomUUID } from 'node:crypto';
import { Redis } from 'ioredis';
import { RedisSwitchStore } from 'nestjs-rules/redis';
import { Prices, until, useInstances } from '../../switch-stores/instance.js';

const url = process.env.REDIS_URL ?? 'redis://127.0.0.1:6379';
const redis = new Redis(url, { lazyConnect: true, retryStrategy: () => null });
const { start, warnings } = useInstances();
const run = `test:${randomUUID()}:`;
let prefix: string;

const store = () => new RedisSwitchStore(url, { prefix });
const key = () => `${prefix}switches:v1`;

beforeAll(() => redis.connect());
beforeEach(() => void (prefix = `${run}${randomUUID()}:`));
afterAll(async () => {
  for (const name of await redis.keys(`${run}*`)) await redis.del(name);
  redis.disconnect();
});

it('shares a switch between two instances, and with one that starts later', async () => {
  const [first, second] = [await start(store()), await start(store())];
  await first.switches.close('orders');
  expect(await first.status()).toBe(503);
  await until(async () => (await second.status()) === 503);
  expect(await (await start(store())).status()).toBe(503);

  await second.switches.open('orders');
  await until(async () => (await first.status()) === 200);
  expect(warnings).toEqual([]);
});

it('leaves a synchronous method synchronous', async () => {
  const app = await start(store());
  expect(app.nest.get(Prices).total()).toBe(7);
  await app.switches.close('orders');
  expect(app.nest.get(Prices).total()).toBe(0);
});

it('keeps prefixes apart', async () => {
  await (await start(store())).switches.close('orders');
  expect(await (await start(new RedisSwitchStore(url, { prefix: `${prefix}other:` }))).status()).toBe(200);
});

it('agrees on the last of many concurrent changes', async () => {
  const apps = [await start(store()), await start(store())];
  await Promise.all(
    Array.from({ length: 60 }, (_, n) => apps[n % 2].switches[n % 3 ? 'open' : 'close']('orders')),
  );
  const status = (await redis.hget(key(), 'orders'))?.startsWith('open') ? 200 : 503;
  for (const app of apps) await until(async () => (await app.status()) === status);
});

it('reads and writes format v1, whose stamps rise even when the clock is behind', async () => {
  await redis.hset(key(), { orders: 'closed:1700000000000', future: 'closed:900000000000000' });
  const app = await start(store());
  expect(await app.status()).toBe(503);
  await app.switches.open('orders');
  await app.switches.open('future');
  expect(await redis.hgetall(key())).toEqual({
    orders: expect.stringMatching(/^open:\d{13}$/),
    future: 'open:900000000000001',
  });
});

it('takes any text as an id', async () => {
  const ids = ['__proto__', 'a:b c', 'constructor', '订单'];
  const { switches } = await start(store());
  for (const id of ids) await switches.close(id);
  const states = await (await start(store())).switches.list();
  expect(states.filter(({ open }) => !open).map(({ id }) => id)).toEqual(ids);
});

it('repairs a value that it cannot read, and says so', async () => {
  const app = await start(store());
  await app.switches.close('orders');
  await redis.hset(key(), 'orders', 'open');
  await until(async () => (await redis.hget(key(), 'orders'))?.startsWith('closed:'));
  expect(await app.status()).toBe(503);
  expect(warnings).toEqual([expect.stringContaining('is ignored')]);
});

it("takes the settings of the user's client, and leaves the client as it was", async () => {
  const client = new Redis(url, { keyPrefix: prefix, replyMapping: 'resp3' });
  try {
    await client.hset('own:switches:v1', 'other', 'closed:1');
    const app = await start(new RedisSwitchStore(client, { prefix: 'own:' }));
    expect(await app.switches.isOpen('other')).toBe(false);
    await app.switches.close('orders');
    await app.nest.close();
    expect(await client.hget('own:switches:v1', 'orders')).toMatch(/^closed:/);
    expect([client.status, client.mode]).toEqual(['ready', 'normal']);
  } finally {
    client.disconnect();
  }
});

it('serves one running application only', async () => {
  const shared = store();
  const app = await start(shared);
  await expect(start(shared)).rejects.toThrow('in use');
  await app.nest.close();
  await expect(app.switches.close('orders')).rejects.toThrow('not running');
  await (await start(shared)).switches.close('orders');
});
