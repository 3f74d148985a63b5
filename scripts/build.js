// Builds lib/ twice: Nest 12 applications load dist/esm, and the jest of Nest 11 applications needs dist/cjs.
import { execFileSync } from 'node:child_process';
import { rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';

const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');

rmSync('dist', { recursive: true, force: true });
for (const project of ['tsconfig.esm.json', 'tsconfig.cjs.json']) {
  execFileSync(process.execPath, [tsc, '--project', project], { stdio: 'inherit' });
}
// The package is "type": "module", so this folder has to say that it is not.
writeFileSync('dist/cjs/package.json', '{ "type": "commonjs" }\n');
