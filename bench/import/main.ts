// `npm run bench:import -- 200000 3 csv` takes 200,000 rows and a tenth of that, 3 rounds, and only formats with that word.
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { type Format, READERS, type Result } from './cases.js';
import { measure } from './measure.js';
import { describeRun, tabulate } from './report.js';

const [rowsArgument = '1000000', roundsArgument = '1', word = ''] = process.argv.slice(2);
const [rows, rounds] = [Number(rowsArgument), Number(roundsArgument)];
const formats = (Object.keys(READERS) as Format[]).filter((format) => format.includes(word));
if (![rows, rounds].every((count) => Number.isInteger(count) && count > 0) || formats.length === 0) {
  console.error(`Usage: npm run bench:import -- [rows] [rounds] [${Object.keys(READERS).join(' | ')}]`);
  process.exit(1);
}

// Ctrl-C must not leave the files behind.
const interruption = new AbortController();
process.once('SIGINT', () => interruption.abort());

console.log(describeRun(rounds));
const folder = await mkdtemp(join(tmpdir(), 'nestjs-rules-bench-'));
try {
  const results: Result[] = [];
  for (const format of formats) {
    for (const count of [Math.ceil(rows / 10), rows])
      results.push(...(await measure(format, count, { folder, rounds, signal: interruption.signal })));
  }
  console.log(`\n${tabulate(results)}\n\nAll readers agree on the counts.`);
} finally {
  await rm(folder, { recursive: true, force: true });
}
