import assert from 'node:assert/strict';
import { fork } from 'node:child_process';
import { once } from 'node:events';
import autocannon from 'autocannon';
import { changed, order } from '../bodies.js';

const headers = { 'content-type': 'application/json' };
const body = JSON.stringify(order(1, 20));

export type Server = Awaited<ReturnType<typeof startServer>>;

export async function startServer(platform: string, kind: string) {
  const child = fork(new URL('server.js', import.meta.url), [platform, kind]);
  const [url] = (await once(child, 'message')) as [string];
  const cpuTime = async () => {
    child.send('cpu');
    const [{ user, system }] = (await once(child, 'message')) as [NodeJS.CpuUsage];
    return user + system;
  };
  return {
    stop: () => child.disconnect(),

    /** The server's CPU microseconds for each request. */
    async load(route: string, amount: number): Promise<number> {
      const before = await cpuTime();
      const options = { headers, body, amount, connections: 10, sampleInt: 10, expectBody: '{"count":20}' };
      const result = await autocannon({ url: `${url}/${route}`, method: 'POST', ...options });
      assert.deepEqual([result['2xx'], result.mismatches], [amount, 0]);
      return ((await cpuTime()) - before) / amount;
    },

    async refusesBadOrder(route: string): Promise<boolean> {
      const bad = JSON.stringify(changed(order(1, 20), { 'lines.19.quantity': 0 }));
      return (await fetch(`${url}/${route}`, { method: 'POST', headers, body: bad })).status === 400;
    },
  };
}
