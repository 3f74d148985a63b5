// `npm run bench:http -- 100 fastify` takes 100 rounds, on that platform only.
import assert from 'node:assert/strict';
import { randomInt } from 'node:crypto';
import { describeMachine, figure, median, table } from '../table.js';
import { startServer } from './load.js';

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
  const [bare, rules] = await Promise.all([startServer(platform, 'bare'), startServer(platform, 'rules')]);
  const cases = (
    [
      ['No validation, without the module', bare, 'unchecked'],
      ['No validation, with the module', rules, 'unchecked'],
      ['A class with rules', rules, 'class'],
      ['and @UseRules', rules, 'use-rules'],
      ['and an async validator instead', rules, 'injected'],
      ['ValidationPipe', bare, 'pipe'],
    ] as const
  ).map(([name, server, route]) => ({ name, server, route, samples: [] as number[] }));

  for (const { server, route } of cases) await server.load(route, WARM_UP);
  for (let round = 0; round < Number(rounds); round++) {
    for (const { server, route, samples } of shuffled(cases))
      samples.push(await server.load(route, REQUESTS));
  }
  for (const { server, route } of cases)
    assert.equal(await server.refusesBadOrder(route), route !== 'unchecked');
  [bare, rules].forEach((server) => server.stop());

  const rows = cases.map(({ name, samples }) => {
    const against = cases
      .slice(0, 2)
      .map((base) => median(samples.map((time, round) => time / base.samples[round])).toFixed(2));
    return [name, figure(median(samples)), ...against];
  });
  console.log(`\n${table([platform, 'µs', '× first row', '× second row'], rows)}`);
}
