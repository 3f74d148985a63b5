// `npm run bench:http -- 100 fastify` takes 100 rounds, on that platform only.
import assert from 'node:assert/strict';
import { randomInt } from 'node:crypto';
import { describeMachine, figure, median, table } from '../table.js';
import { type Server, startServer } from './load.js';

const [rounds = '501', only] = process.argv.slice(2);
// Short turns, so that a slow spell of the machine falls on all routes.
const REQUESTS = 100;
const WARM_UP = 10_000;

/** A fixed order would always give the same route the first turn after a pause. */
function shuffled<T>(items: T[]): T[] {
  const rest = [...items];
  return items.map(() => rest.splice(randomInt(rest.length), 1)[0]);
}

console.log(describeMachine());
console.log(
  `Server CPU for the 20-line order. Medians of ${rounds} interleaved rounds of ${REQUESTS} requests.`,
);
for (const platform of only === undefined ? ['express', 'fastify'] : [only]) {
  // A busier process pays more for each request, so only processes with equal work are compared with one another.
  const servers = await Promise.all(
    ['bare', 'rules', 'rules', 'bare'].map((kind) => startServer(platform, kind)),
  );
  const [bare, idle, rules, piped] = servers;
  const turnOf = (server: Server, route: string) => ({ server, route, samples: [] as number[] });
  const unchecked = turnOf(rules, 'unchecked');
  const comparisons = [
    ['No rules, against no module', turnOf(idle, 'unchecked'), turnOf(bare, 'unchecked')],
    ['A class with rules', turnOf(rules, 'class'), unchecked],
    ['With @UseRules too', turnOf(rules, 'use-rules'), unchecked],
    ['With an async validator', turnOf(rules, 'injected'), unchecked],
    ['ValidationPipe', turnOf(piped, 'pipe'), turnOf(piped, 'unchecked')],
  ] as const;
  const turns = [...new Set(comparisons.flatMap(([, turn, base]) => [turn, base]))];

  for (const { server, route } of turns) await server.load(route, WARM_UP);
  for (let round = 0; round < Number(rounds); round++) {
    for (const { server, route, samples } of shuffled(turns))
      samples.push(await server.load(route, REQUESTS));
  }
  for (const { server, route } of turns)
    assert.equal(await server.refusesBadOrder(route), route !== 'unchecked');
  servers.forEach((server) => server.stop());

  const rows = comparisons.map(([name, { samples }, base]) => [
    name,
    figure(median(samples)),
    figure(median(base.samples)),
    median(samples.map((time, round) => time / base.samples[round])).toFixed(2),
  ]);
  console.log(`\n${table([platform, 'µs', 'µs unchecked', 'ratio'], rows)}`);
}
