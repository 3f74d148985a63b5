// `npm run bench:limits -- past load` runs only those parts.
import 'reflect-metadata';
import { describeMachine } from '../table.js';
import { underLoad } from './load.js';
import { belowLimits, HEAP_LIMIT, pastLimits } from './sizes.js';

const PARTS = { past: pastLimits, below: belowLimits, load: underLoad };
const asked = process.argv.slice(2);
if (!asked.every((name) => Object.hasOwn(PARTS, name))) {
  console.error(`Usage: npm run bench:limits -- [${Object.keys(PARTS).join('] [')}]`);
  process.exit(1);
}

console.log(describeMachine());
console.log(`Each case has its own process, under ${HEAP_LIMIT}. Times are the best of three calls or more.`);
console.log('Peak RSS is that of the first call, with Node and the input.');
for (const [name, run] of Object.entries(PARTS)) {
  if (asked.length === 0 || asked.includes(name)) console.log(`\n${await run()}`);
}
