// Builds lib/ three times. dist/esm holds the types, and is what browser bundlers shake. Node loads dist/node, the same
// code in a few files, since resolving hundreds of modules would take most of the time that importing takes.
// dist/cjs is for the jest of CommonJS applications, which cannot load ES modules.
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { build } from 'esbuild';
import { compile } from './tsc.js';

const require = createRequire(import.meta.url);

rmSync('dist', { recursive: true, force: true });
compile('tsconfig.esm.json');
compile('tsconfig.cjs.json', '--noCheck');
// The package is "type": "module", so this folder has to say that it is not.
writeFileSync('dist/cjs/package.json', '{ "type": "commonjs" }\n');

const entries = Object.values(JSON.parse(readFileSync('package.json', 'utf8')).exports)
  .filter((targets) => typeof targets === 'object')
  .map(({ browser, import: bundled }) => ({ in: browser.import, out: path.basename(bundled, '.js') }));
const fromBundle = (file) => path.relative('dist/node', file).replaceAll(path.sep, '/');

const required = new Set();

const commonJs = {
  name: 'CommonJS',
  setup(plugin) {
    // The point of our own .cjs files is a `require` that waits until it is needed.
    plugin.onResolve({ filter: /^\..*\.cjs$/, namespace: 'file' }, (found) => ({
      path: fromBundle(path.resolve(found.resolveDir, found.path)),
      external: true,
    }));
    // Importing a CommonJS module makes Node parse it twice, to learn its exports. These are required instead.
    plugin.onResolve({ filter: /^(?:class-transformer|validator)(?:\/|$)/ }, (found) => ({
      path: found.path,
      namespace: 'required',
    }));
    plugin.onResolve({ filter: /./, namespace: 'required' }, (found) => ({
      path: found.path,
      external: true,
    }));
    plugin.onLoad({ filter: /./, namespace: 'required' }, ({ path: name }) => {
      required.add(name);
      const names = Object.keys(require(name)).filter((key) => key !== 'default');
      const loaded = `all.load['${name}']()`;
      return {
        contents: `import all from './required.cjs'; export default ${loaded}; export const { ${names} } = ${loaded};`,
      };
    });
  },
};

// esbuild renames the class in tsc's `let A = class A`, which Nest's logs would show. Its `keepNames` slows every closure.
const classNames = {
  name: 'class names',
  setup(plugin) {
    plugin.onLoad({ filter: /\.js$/, namespace: 'file' }, (found) => ({
      contents: readFileSync(found.path, 'utf8').replace(/^(let (\w+) = class) \2\b/gm, '$1'),
    }));
  },
};

await build({
  entryPoints: entries,
  outdir: 'dist/node',
  bundle: true,
  splitting: true,
  format: 'esm',
  platform: 'node',
  packages: 'external',
  plugins: [commonJs, classNames],
});
const loaders = [...required].sort().map((name) => `  '${name}': () => require('${name}'),\n`);
writeFileSync('dist/node/required.cjs', `exports.load = {\n${loaders.join('')}};\n`);
for (const entry of entries)
  writeFileSync(`dist/node/${entry.out}.d.ts`, `export * from '${fromBundle(entry.in)}';\n`);
