// `npm run bench:http -- 20 fastify` takes 20 rounds, on that platform only.
import assert from 'node:assert/strict';
import { describeMachine, figure, median, quantile, table } from '../table.js';
import { startServer } from './load.js';

const [rounds = '41', only] = process.argv.slice(2);
const REQUESTS = 1500;
const WARM_UP = 10_000;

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
    for (const { server, route, samples } of round % 2 ? cases.toReversed() : cases)
      samples.push(await server.load(route, REQUESTS));
  }
  for (const { server, route } of cases)
    assert.equal(await server.refusesBadOrder(route), route !== 'unchecked');
  [bare, rules].forEach((server) => server.stop());

  const rows = cases.map(({ name, samples }) => {
    const against = cases.slice(0, 2).map((base) => {
      const ratios = samples.map((time, round) => time / base.samples[round]);
      const [low, middle, high] = [0.25, 0.5, 0.75].map((share) => quantile(ratios, share).toFixed(2));
      return `${middle} (${low} to ${high})`;
    });
    return [name, figure(median(samples)), ...against];
  });
  console.log(`\n${table([platform, 'µs', '× first row (quartiles)', '× second row'], rows)}`);
}
