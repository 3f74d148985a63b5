// Usage: node scripts/check-curl.js FILE.md...
// Runs each file's curl lines, in order, against a freshly started sample and compares the answers with those shown.
import { execSync, spawn } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { isDeepStrictEqual } from 'node:util';
import { curlExamples, DOCUMENTED_ORIGIN } from './curl-examples.js';

const TIMEOUT_MS = 60_000;

// Both the sample and the curl lines read it.
process.env.ADMIN_SECRET = randomBytes(24).toString('base64url');

function startSample() {
  // An empty DATABASE_URL keeps the examples' rows out of a developer's own database; likewise the others.
  const env = { ...process.env, PORT: '0', DATABASE_URL: '', REDIS_URL: '', CARRIER_URL: '' };
  const stdio = ['ignore', 'pipe', 'inherit'];
  const server = spawn(process.execPath, ['build/sample/main.js'], { env, stdio, timeout: 2 * TIMEOUT_MS });
  return new Promise((resolve, reject) => {
    let log = '';
    server.stdout.on('data', (chunk) => {
      log += chunk;
      const origin = /Listening on (http:\/\/[\d.]+:\d+)/.exec(log)?.[1];
      if (origin) resolve({ origin, stop: () => server.kill() });
    });
    server.on('exit', () => reject(new Error(`The sample stopped before it listened:\n${log}`)));
  });
}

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
  const { origin, stop } = await startSample();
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
