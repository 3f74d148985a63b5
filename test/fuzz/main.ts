import { fuzz } from './fuzz.js';

const [cases = 1_000_000, seed = Math.floor(Math.random() * 2 ** 30)] = process.argv.slice(2).map(Number);
if (!Number.isSafeInteger(cases) || cases < 1 || !Number.isSafeInteger(seed)) {
  console.error('Usage: npm run fuzz -- [cases] [seed]');
  process.exit(2);
}

console.log(`${cases} cases from seed ${seed}`);
const tally = await fuzz(cases, seed);
const megabytes = Math.round(process.resourceUsage().maxRSS / 1024);
console.log(
  `${tally.cases} agree: ${tally.valid} valid, ${tally.asking} with validators. Peak memory: ${megabytes} MB.`,
);
