// `npm run conformance -- <folder>` holds the built package against other projects' test data in that folder.
import { resolve } from 'node:path';
import { inspect, isDeepStrictEqual } from 'node:util';
import { constraints } from './constraints.js';
import { csv } from './csv.js';
import { xlsx } from './xlsx.js';

/**
 * A suite has a `name`, the `size` of its data, and `cases(folder)`, which gives `{ title, expected, run }` for each.
 * A case agrees if `run()` gives, or resolves to, a value deeply equal to `expected`.
 */
const suites = [constraints, csv, xlsx];

async function disagreementOf({ title, expected, run }) {
  try {
    const actual = await run();
    if (!isDeepStrictEqual(actual, expected))
      return `${title}: expected ${inspect(expected)}, got ${inspect(actual)}`;
  } catch (error) {
    return `${title}: threw ${error}`;
  }
}

async function conforms(suite, folder) {
  const cases = await suite.cases(folder);
  let agreed = 0;
  for (const entry of cases) {
    const disagreement = await disagreementOf(entry);
    if (disagreement === undefined) agreed++;
    else console.error(disagreement);
  }
  console.log(`${suite.name}: ${agreed} of ${cases.length} cases agree`);
  if (cases.length !== suite.size) throw new Error(`the data should have ${suite.size} cases`);
  return agreed === cases.length;
}

if (process.argv.length !== 3) {
  console.error('Usage: npm run conformance -- <folder with the test data>');
  process.exit(2);
}
// npm runs scripts in the package's root, and keeps the caller's directory in INIT_CWD.
const folder = resolve(process.env.INIT_CWD ?? '.', process.argv[2]);

for (const suite of suites) {
  try {
    if (!(await conforms(suite, folder))) process.exitCode = 1;
  } catch (error) {
    console.error(`${suite.name}: ${error.message}`);
    process.exitCode = 1;
  }
}
