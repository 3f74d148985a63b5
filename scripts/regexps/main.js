// `node scripts/regexps/main.js [folder]` fails if a regular expression in lib/ may take more than linear time.
// On the line above an expression:
//   // regexp-exempt: <reason>          where its input is bounded first, or is the programmer's own
//   // regexp-example: <name> = <text>  stands in for a variable from which it is built
import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { check } from 'recheck';
import { regexpsIn } from './find.js';

// Steps are counted and no clock is read, so every machine gives the same verdict.
const DETERMINISTIC = {
  randomSeed: 1,
  timeout: null,
  attackTimeout: null,
  incubationTimeout: null,
  seedingTimeout: null,
  recallTimeout: -1,
};

async function faultOf({ source, flags, exemption }) {
  if (source === undefined) return exemption ? undefined : 'is built at run time, and cannot be checked';
  const { status, complexity, attack, error } = await check(source, flags, DETERMINISTIC);
  if (status === 'safe') return exemption && 'is linear, and needs no exemption';
  if (exemption) return undefined;
  return status === 'vulnerable'
    ? `is ${complexity.summary} on ${attack.pattern}`
    : `cannot be checked: ${error.message ?? error.kind}`;
}

const folder = process.argv[2] ?? 'lib';
const regexps = readdirSync(folder, { recursive: true })
  .filter((name) => /\.[cm]?ts$/.test(name))
  .sort()
  .map((name) => path.join(folder, name))
  .flatMap((file) => regexpsIn(file, readFileSync(file, 'utf8')).map((regexp) => ({ file, ...regexp })));

let faults = 0;
for (const regexp of regexps) {
  const fault = await faultOf(regexp);
  if (fault === undefined) continue;
  console.error(`${regexp.file}:${regexp.line} ${fault}`);
  faults++;
}
const exempt = regexps.filter(({ exemption }) => exemption).length;
console.log(`${regexps.length} regular expressions, ${exempt} exempt, ${faults} at fault.`);
process.exitCode = faults > 0 || regexps.length === 0 ? 1 : 0;
