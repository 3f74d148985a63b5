import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { afterAll, expect, it } from '@jest/globals';

const script = fileURLToPath(new URL('../../scripts/regexps/main.js', import.meta.url));
const folder = mkdtempSync(join(tmpdir(), 'nestjs-rules-regexps-'));
afterAll(() => rmSync(folder, { recursive: true }));

it('fails for each expression that is slow, unknown or needlessly exempt', () => {
  const lines = [
    'const linear = /^a+$/;',
    'const exponential = /^(a+)+$/;',
    "const part = ' +';",
    'const quadratic = new RegExp(`${part}$`);',
    'const unknown = (part: string) => RegExp(part);',
    '// regexp-exempt: bounded.',
    'const exempt = / +$/;',
    '// regexp-exempt: bounded.',
    'const needless = /a/;',
  ];
  writeFileSync(join(folder, 'sample.ts'), lines.join('\n'));
  const { status, stderr } = spawnSync(process.execPath, [script, folder], { encoding: 'utf8' });
  expect(status).toBe(1);
  expect(stderr.match(/(?<=sample\.ts:)\d+/g)).toEqual(['2', '4', '5', '9']);
});
