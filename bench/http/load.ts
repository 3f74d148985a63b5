import assert from 'node:assert/strict';
import { fork } from 'node:child_process';
import { once } from 'node:events';
import { Agent, type IncomingMessage, request } from 'node:http';
import { text } from 'node:stream/consumers';
import { changed, order } from '../bodies.js';

const CONNECTIONS = 10;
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
  const agent = new Agent({ keepAlive: true });
  const post = async (route: string, content: string) => {
    const call = request(`${url}/${route}`, { method: 'POST', headers, agent }).end(content);
    const [response] = (await once(call, 'response')) as [IncomingMessage];
    return { status: response.statusCode, answer: await text(response) };
  };
  return {
    stop() {
      agent.destroy();
      child.disconnect();
    },

    /** The server's CPU microseconds for each request. */
    async load(route: string, amount: number): Promise<number> {
      const before = await cpuTime();
      let left = amount;
      const client = async () => {
        while (left-- > 0) assert.equal((await post(route, body)).answer, '{"count":20}');
      };
      await Promise.all(Array.from({ length: CONNECTIONS }, client));
      return ((await cpuTime()) - before) / amount;
    },

    async refusesBadOrder(route: string): Promise<boolean> {
      const bad = JSON.stringify(changed(order(1, 20), { 'lines.19.quantity': 0 }));
      return (await post(route, bad)).status === 400;
    },
  };
}
