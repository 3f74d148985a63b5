import assert from 'node:assert/strict';
import { fork } from 'node:child_process';
import { once } from 'node:events';
import { Agent } from 'node:http';
import { table } from '../table.js';
import { exchange } from './exchange.js';
import { HEAP_LIMIT } from './sizes.js';

const PLATFORMS = ['Express', 'Fastify'];
const REQUESTS = 100_000;
const STAGES = 5;
const CONNECTIONS = 32;
// Compiled code comes and goes by some hundred kilobytes. One small object kept for each request is more than this.
const TOLERATED_BYTES = 1e6;

/** The bytes that the server retains after each stage. */
async function load(platform: string): Promise<number[]> {
  const server = fork(new URL('server.js', import.meta.url), [platform], {
    execArgv: [HEAP_LIMIT, '--expose-gc'],
  });
  const agent = new Agent({ keepAlive: true });
  const reply = async () =>
    (await once(server, 'message', { signal: AbortSignal.timeout(60_000) }))[0] as number;
  try {
    const port = await reply();
    const retained: number[] = [];
    let sent = 0;
    for (let stage = 1; stage <= STAGES; stage++) {
      const connection = async () => {
        while (sent < (REQUESTS * stage) / STAGES) await exchange(++sent, port, agent);
      };
      await Promise.all(Array.from({ length: CONNECTIONS }, connection));
      server.send('measure');
      retained.push(await reply());
    }
    return retained;
  } finally {
    agent.destroy();
    server.kill();
  }
}

export async function underLoad(): Promise<string> {
  const rows: string[][] = [];
  for (const platform of PLATFORMS) {
    const retained = await load(platform);
    const megabytes = retained.map((bytes) => (bytes / 1e6).toFixed(1));
    assert(
      retained[STAGES - 1] - retained[0] < TOLERATED_BYTES,
      `${platform} grows: ${megabytes.join(', ')} MB`,
    );
    rows.push([platform, ...megabytes]);
  }
  const counts = Array.from({ length: STAGES }, (_, stage) => ((stage + 1) * REQUESTS) / STAGES);
  return table(['MB retained after requests', ...counts.map((count) => count.toLocaleString('en'))], rows);
}
