import { Cluster } from 'ioredis';
import { RedisSwitchStore } from 'nestjs-rules/redis';

it.each([
  undefined,
  '',
  'localhost:6379',
  'redis://:hunter2@host:port',
  {},
  new Cluster([], { lazyConnect: true }),
])('refuses what it cannot connect to, without showing it, case %#', (target) => {
  expect(() => new RedisSwitchStore(target as never)).toThrow(
    /^RedisSwitchStore takes a redis:\/\/ or rediss:\/\/ URL, or an ioredis client that is not a Cluster\.$/,
  );
});

it.each([{ intervalMs: 0 }, { timeoutMs: Number.NaN }, { intervalMs: 2 ** 31 }])('refuses %o', (options) => {
  expect(() => new RedisSwitchStore('redis://127.0.0.1', options)).toThrow('whole numbers above 0');
});
