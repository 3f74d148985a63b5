// Compiles the sample's server and bundles its page. tsc goes first there too, since esbuild emits no decorator metadata.
import { cpSync } from 'node:fs';
import { build } from 'esbuild';
import { compile } from './tsc.js';

compile('tsconfig.sample.json');
compile('sample/page/scripts');
cpSync('sample/page/public', 'build/sample/page/public', { recursive: true });
await build({
  entryPoints: ['build/page/page/scripts/main.js'],
  outdir: 'build/sample/page/public',
  bundle: true,
  minify: true,
  format: 'esm',
  // The package is this repository itself, so its paths must not lead to the sources.
  tsconfigRaw: {},
});
