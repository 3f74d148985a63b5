// `node child.js <case> <size>` measures one case.
import 'reflect-metadata';
import { BELOW } from './below.js';
import type { Measurement } from './case.js';
import { PAST } from './past.js';

const [name, size] = process.argv.slice(2);
const call = [...PAST, ...BELOW].find((each) => each.name === name)!.prepare(Number(size));

async function attempt(): Promise<Pick<Measurement, 'outcome' | 'message'>> {
  try {
    const result = await call();
    if (result.ok) return { outcome: 'valid', message: '' };
    const [{ code, message }] = result.violations;
    return { outcome: result.truncated ? 'truncated' : code, message };
  } catch (error) {
    return { outcome: (error as Error).name, message: (error as Error).message };
  }
}

const answer = await attempt();
// Read now: more calls would only add garbage.
const peakMegabytes = (process.resourceUsage().maxRSS * 1024) / 1e6;

let milliseconds = Infinity;
for (let round = 0, end = performance.now() + 200; round < 3 || performance.now() < end; round++) {
  const start = performance.now();
  await attempt();
  milliseconds = Math.min(milliseconds, performance.now() - start);
}
const measurement: Measurement = { ...answer, milliseconds, peakMegabytes };
console.log(JSON.stringify(measurement));
