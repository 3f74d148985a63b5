// `npm run bench -- order-20 small` runs only the workloads whose names contain one of the words.
// `--crowd` first puts 500 other classes to use, and `--chart <file>` draws the results.
import 'reflect-metadata';
import { writeFileSync } from 'node:fs';
import { parseArgs } from 'node:util';
import { assertAgreement } from './agreement.js';
import { chart, type Panel } from './chart.js';
import type { Contender } from './contender.js';
import { ajv } from './contenders/ajv.js';
import { arktype } from './contenders/arktype.js';
import { classValidator } from './contenders/class-validator.js';
import { dropIn } from './contenders/drop-in.js';
import { handWritten } from './contenders/hand-written.js';
import { nestjsRules, rules } from './contenders/nestjs-rules.js';
import { valibot } from './contenders/valibot.js';
import { validationPipe } from './contenders/validation-pipe.js';
import { zodCompiled } from './contenders/zod-compiled.js';
import { zod } from './contenders/zod.js';
import { defineCrowd, exercise } from './crowd.js';
import { measure } from './measure.js';
import { describeRun, ratio, tabulate } from './report.js';
import { workloads } from './workloads.js';

const contenders: Contender[] = [
  nestjsRules,
  dropIn,
  validationPipe,
  classValidator,
  zod,
  zodCompiled,
  valibot,
  arktype,
  ajv,
  handWritten,
];
const baselines: Contender[] = [validationPipe, classValidator, ajv, handWritten];

const { positionals: words, values: flags } = parseArgs({
  allowPositionals: true,
  options: { crowd: { type: 'boolean' }, chart: { type: 'string' } },
});
const chosen = workloads.filter(
  ({ name }) => words.length === 0 || words.some((word) => name.includes(word)),
);
if (chosen.length === 0) {
  console.error(`No such workload. Choose from: ${workloads.map(({ name }) => name).join(', ')}`);
  process.exit(1);
}

console.log(describeRun());
if (flags.crowd) exercise(defineCrowd(500), rules);
const panels: Panel[] = [];
for (const workload of chosen) {
  const takesPart = ({ checks }: Contender) => workload.schema in checks;
  const measurements = await measure(contenders.filter(takesPart), workload);
  console.log(`\n${tabulate(workload.name, measurements, baselines)}`);
  const base = measurements.find(({ contender }) => contender === handWritten);
  if (base !== undefined) {
    const bars = measurements.map((each) => ({ name: each.contender.name, rate: ratio(each, base) }));
    panels.push({ title: workload.name, bars });
  }
}

// Last, because the probes' odd shapes would change how the contenders are optimised.
for (const contender of contenders) await assertAgreement(contender);
console.log('\nAll contenders agree on every check.');
if (flags.chart)
  writeFileSync(flags.chart, chart('Rate, where checks written by hand are 1. Longer is faster.', panels));
