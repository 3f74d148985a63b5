// `npm run bench -- order-20 small` runs only the workloads whose names contain one of the words.
import 'reflect-metadata';
import { assertAgreement } from './agreement.js';
import type { Contender } from './contender.js';
import { ajv } from './contenders/ajv.js';
import { classValidator } from './contenders/class-validator.js';
import { dropIn } from './contenders/drop-in.js';
import { handWritten } from './contenders/hand-written.js';
import { nestjsRules } from './contenders/nestjs-rules.js';
import { validationPipe } from './contenders/validation-pipe.js';
import { zodCompiled } from './contenders/zod-compiled.js';
import { zod } from './contenders/zod.js';
import { measure } from './measure.js';
import { describeRun, tabulate } from './report.js';
import { workloads } from './workloads.js';

const contenders: Contender[] = [
  nestjsRules,
  dropIn,
  validationPipe,
  classValidator,
  zod,
  zodCompiled,
  ajv,
  handWritten,
];
const baselines: Contender[] = [validationPipe, classValidator, handWritten];

const words = process.argv.slice(2);
const chosen = workloads.filter(
  ({ name }) => words.length === 0 || words.some((word) => name.includes(word)),
);
if (chosen.length === 0) {
  console.error(`No such workload. Choose from: ${workloads.map(({ name }) => name).join(', ')}`);
  process.exit(1);
}

console.log(describeRun());
for (const workload of chosen) {
  const takesPart = ({ checks }: Contender) => workload.schema in checks;
  const measurements = await measure(contenders.filter(takesPart), workload);
  console.log(`\n${tabulate(workload.name, measurements, baselines.filter(takesPart))}`);
}

// Last, because the probes' odd shapes would change how the contenders are optimised.
for (const contender of contenders) await assertAgreement(contender);
console.log('\nAll contenders agree on every check.');
