import { execFileSync } from 'node:child_process';
import { createRequire } from 'node:module';

const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');

export function compile(project, ...flags) {
  execFileSync(process.execPath, [tsc, '--project', project, ...flags], { stdio: 'inherit' });
}
