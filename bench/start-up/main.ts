import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { describeMachine, figure, median, table } from '../table.js';
import type { Steps } from './child.js';

const ROUNDS = 15;

const child = fileURLToPath(new URL('child.js', import.meta.url));
const start = (kind: string) => JSON.parse(execFileSync(process.execPath, [child, kind]).toString()) as Steps;
const rounds = Array.from({ length: ROUNDS }, () => ({ plain: start('plain'), rules: start('rules') }));

const steps: Record<string, (round: (typeof rounds)[number]) => number> = {
  'Importing nestjs-rules, after Nest': ({ rules }) => rules.importing,
  'Starting 500 routes whose classes have no rules': ({ plain }) => plain.decorating + plain.starting,
  'What rules on the 500 classes add': ({ plain, rules }) =>
    rules.decorating + rules.starting - plain.decorating - plain.starting,
  'Of that, running the decorators': ({ plain, rules }) => rules.decorating - plain.decorating,
};
console.log(`${describeMachine()}\nMedians of ${ROUNDS} fresh processes.\n`);
console.log(
  table(
    ['Step', 'ms'],
    Object.entries(steps).map(([name, read]) => [name, figure(median(rounds.map(read)))]),
  ),
);
