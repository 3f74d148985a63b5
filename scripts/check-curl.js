// Usage: node scripts/check-curl.js FILE.md...
// Runs each file's curl lines, in order, against a freshly started sample and compares the answers with those shown.
import { execSync } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { isDeepStrictEqual } from 'node:util';
import { curlExamples, DOCUMENTED_ORIGIN } from './curl-examples.js';
import { startSample } from './start-sample.js';

const TIMEOUT_MS = 60_000;

// The curl lines read it.
process.env.ADMIN_SECRET = randomBytes(24).toString('base64url');

/** Documents may lay JSON out for reading, so it is compared as data. */
function comparable(answer) {
  try {
    return JSON.parse(answer);
  } catch {
    return answer.trim();
  }
}

async function checkFile(file) {
  const examples = curlExamples(file, readFileSync(file, 'utf8'));
  const { origin, stop } = await startSample(process.env.ADMIN_SECRET);
  try {
    return examples.map(({ line, command, answer }) => {
      const options = { encoding: 'utf8', stdio: 'pipe', timeout: TIMEOUT_MS };
      const actual = execSync(command.replace(DOCUMENTED_ORIGIN, origin), options);
      const same = isDeepStrictEqual(comparable(actual), comparable(answer));
      if (!same) console.error(`${file}:${line}: ${command}\nshown:\n${answer}\nanswered:\n${actual}\n`);
      return same;
    });
  } finally {
    stop();
  }
}

const outcomes = [];
for (const file of process.argv.slice(2)) outcomes.push(...(await checkFile(file)));
const failed = outcomes.filter((same) => !same).length;
console.log(`curl: ${outcomes.length - failed} passed, ${failed} failed`);
process.exitCode = failed > 0 || outcomes.length === 0 ? 1 : 0;
