// Fails if modules of lib/ import one another in a circle. Types may refer to one another.
import { readdirSync } from 'node:fs';
import { build } from 'esbuild';

const entryPoints = readdirSync('lib', { recursive: true })
  .filter((name) => name.endsWith('.ts'))
  .map((name) => `lib/${name}`);
const { metafile } = await build({
  entryPoints,
  bundle: true,
  splitting: true,
  format: 'esm',
  platform: 'node',
  packages: 'external',
  outdir: 'build/cycles',
  write: false,
  metafile: true,
});

const cleared = new Set();
const cycles = [];
function visit(file, trail) {
  if (trail.includes(file)) cycles.push([...trail.slice(trail.indexOf(file)), file].join(' > '));
  else if (!cleared.has(file)) {
    for (const { path } of metafile.inputs[file]?.imports ?? []) visit(path, [...trail, file]);
    cleared.add(file);
  }
}
for (const file of Object.keys(metafile.inputs)) visit(file, []);

console.log(cycles.join('\n') || `No import cycle among ${entryPoints.length} files.`);
process.exitCode = cycles.length > 0 ? 1 : 0;
