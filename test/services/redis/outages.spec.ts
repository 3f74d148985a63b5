import { setTimeout as sleep } from 'node:timers/promises';
import { inspect } from 'node:util';
import { Redis } from 'ioredis';
import { RedisSwitchStore, type RedisSwitchStoreOptions } from 'nestjs-rules/redis';
import { until, useInstances } from '../../switch-stores/instance.js';
import { OwnServer } from './own-server.js';

const KEY = 'nestjs-rules:switches:v1';
const { start, warnings } = useInstances();
let server: OwnServer;

const store = (options: RedisSwitchStoreOptions = {}) =>
  new RedisSwitchStore(server.url, { intervalMs: 20, ...options });
const stored = async (id: string) => String(await server.call('HGET', KEY, id)).split(':')[0];
const severalPolls = () => sleep(200);
const succeeds = (action: Promise<void>) =>
  action.then(
    () => true,
    () => false,
  );

beforeEach(async () => void (server = await OwnServer.reserve()));
afterEach(() => server.remove());

it('holds the state through an outage, warns once per instance, and refills an empty Redis', async () => {
  await server.start();
  const [first, second] = [await start(store()), await start(store())];
  await first.switches.close('orders');
  await until(async () => (await second.status()) === 503);

  for (const outages of [1, 2]) {
    await server.stop();
    await until(() => warnings.length >= 2 * outages);
    await expect(first.switches.open('orders')).rejects.toThrow('Redis did not confirm');
    await severalPolls();
    expect([await first.status(), await second.status()]).toEqual([503, 503]);

    await server.start();
    await until(async () => (await stored('orders')) === 'closed');
    await first.switches.close(`first${outages}`);
    await second.switches.close(`second${outages}`);
    await until(async () => !(await second.switches.isOpen(`first${outages}`)));
    await until(async () => !(await first.switches.isOpen(`second${outages}`)));
    expect([await first.status(), await second.status()]).toEqual([503, 503]);
    expect(warnings).toHaveLength(2 * outages);
  }
  expect(await (await start(store())).status()).toBe(503);
});

it('is not taken back by an old snapshot', async () => {
  await server.start();
  const app = await start(store());
  await app.switches.open('orders');
  await server.call('SAVE');
  await app.switches.close('orders');
  await server.stop();
  await server.start();
  await until(async () => (await stored('orders')) === 'closed');
  expect(await app.status()).toBe(503);
});

it('does not undo a change that was made after Redis lost its data', async () => {
  await server.start();
  const lateStore = store();
  const late = await start(lateStore);
  await late.switches.close('orders');
  await lateStore.stop();
  await server.stop();
  await server.start();
  await (await start(store())).switches.open('orders');
  await lateStore.start();
  expect([await late.status(), await stored('orders')]).toEqual([200, 'open']);
});

it('starts with the configured states while Redis is down, and catches up', async () => {
  const app = await start(store(), ['orders']);
  await severalPolls();
  expect(await app.status()).toBe(503);
  expect(warnings).toEqual([expect.stringContaining('ECONNREFUSED')]);
  await server.start();
  await server.call('HSET', KEY, 'orders', 'open:1');
  await until(async () => (await app.status()) === 200);
});

it('stops start-up instead, if Redis is required', async () => {
  await expect(start(store({ requiredAtStart: true }))).rejects.toThrow('ECONNREFUSED');
});

it("keeps a refused write out of the offline queue of the user's client", async () => {
  const client = new Redis(server.url, { maxRetriesPerRequest: null }).on('error', () => undefined);
  try {
    const app = await start(new RedisSwitchStore(client));
    await expect(app.switches.close('orders')).rejects.toThrow('Redis did not confirm');
    await server.start();
    await client.ping();
    await app.switches.close('other');
    expect(await client.hkeys(KEY)).toEqual(['other']);
  } finally {
    client.disconnect();
  }
});

it('gives up on a Redis that hangs, which does not apply the write when it wakes', async () => {
  await server.start();
  const app = await start(store({ timeoutMs: 300 }));
  server.signal('SIGSTOP');
  await expect(app.switches.close('orders')).rejects.toThrow('Redis did not confirm');
  await until(() => warnings.length > 0);
  server.signal('SIGCONT');
  await until(() => succeeds(app.switches.close('other')));
  expect(await server.call('HKEYS', KEY)).toEqual(['other']);
});

it('does not apply a write that timed out while Redis held writes back', async () => {
  await server.start();
  const app = await start(store({ timeoutMs: 300 }));
  await server.call('CLIENT', 'PAUSE', '60000', 'WRITE');
  await expect(app.switches.close('orders')).rejects.toThrow('Redis did not confirm');
  await server.call('CLIENT', 'UNPAUSE');
  await until(() => succeeds(app.switches.close('other')));
  expect(await server.call('HKEYS', KEY)).toEqual(['other']);
});

it('shows no password when Redis refuses it', async () => {
  await server.start('--requirepass', 'right');
  const app = await start(new RedisSwitchStore(`redis://:hunter2@127.0.0.1:${server.port}`));
  const error: unknown = await app.switches.close('orders').catch((thrown: unknown) => thrown);
  expect(warnings).toEqual([expect.stringContaining('WRONGPASS')]);
  expect(inspect([error, warnings], { depth: null })).not.toContain('hunter2');
});

it('does not fall back to database 0', async () => {
  await server.start();
  const app = await start(new RedisSwitchStore(`${server.url}/99`));
  await expect(app.switches.close('orders')).rejects.toThrow('out of range');
});

it.each(['up', 'down', 'hanging'])('leaves no socket or timer behind when Redis is %s', async (state) => {
  const handles = () => process.getActiveResourcesInfo().filter((kind) => /TCP|Timeout/.test(kind)).length;
  if (state !== 'down') await server.start();
  const before = handles();
  const app = await start(store({ timeoutMs: 60_000 }));
  if (state === 'hanging') server.signal('SIGSTOP');
  await severalPolls();
  await app.nest.close();
  warnings.length = 0;
  await until(() => handles() <= before);
  await severalPolls();
  expect(handles()).toBeLessThanOrEqual(before);
  expect(warnings).toEqual([]);
});
