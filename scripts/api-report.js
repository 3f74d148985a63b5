// Compares the built package's public API with the reports in api/. With --update, rewrites them.
import { mkdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { CompilerState, Extractor, ExtractorConfig } from '@microsoft/api-extractor';

const EXPORT = /^\/\/ @public( \(undocumented\))?\nexport (?:abstract )?\w+ (\w+)/gm;

const entries = Object.values(JSON.parse(readFileSync('package.json', 'utf8')).exports)
  .filter((targets) => typeof targets === 'object')
  .map((targets) => ({
    name: path.basename(targets.import, '.js'),
    types: path.resolve(targets.browser.import.replace(/\.js$/, '.d.ts')),
  }));

function configOf({ name, types }) {
  const silent = { default: { logLevel: 'none', addToApiReportFile: false } };
  const compilerOptions = {
    module: 'nodenext',
    target: 'es2022',
    types: ['node'],
    strict: true,
    skipLibCheck: true,
  };
  return ExtractorConfig.prepare({
    configObjectFullPath: undefined,
    packageJsonFullPath: path.resolve('package.json'),
    configObject: {
      projectFolder: process.cwd(),
      mainEntryPointFilePath: types,
      newlineKind: 'lf',
      compiler: { overrideTsconfig: { compilerOptions, files: entries.map((entry) => entry.types) } },
      apiReport: {
        enabled: true,
        reportFileName: name,
        reportFolder: 'api',
        reportTempFolder: 'build/api',
        // Types that are not exported still shape those that are.
        includeForgottenExports: true,
      },
      messages: { extractorMessageReporting: silent, tsdocMessageReporting: silent },
    },
  });
}

mkdirSync('api', { recursive: true });
const localBuild = process.argv.includes('--update');
const compilerState = CompilerState.create(configOf(entries[0]), {
  additionalEntryPoints: entries.map(({ types }) => types),
});
const messageCallback = (message) => (message.handled = message.category === 'console');

const faults = entries.flatMap((entry) => {
  const { apiReportChanged } = Extractor.invoke(configOf(entry), {
    localBuild,
    compilerState,
    messageCallback,
  });
  const [kept, fresh] = ['api', 'build/api'].map((folder) => `${folder}/${entry.name}.api.md`);
  // One comment serves all overloads.
  const undocumented = [...readFileSync(fresh, 'utf8').matchAll(EXPORT)].filter(
    ([, bare, name], index, all) => bare && name !== all[index - 1]?.[2],
  );
  return [
    ...(apiReportChanged && !localBuild
      ? [`${fresh} differs from ${kept}. If nothing breaks for users: npm run check:api -- --update`]
      : []),
    ...undocumented.map(([, , name]) => `${entry.name}: ${name} has no doc comment`),
  ];
});
console.log(faults.join('\n') || `The API of ${entries.length} entry points is as reported.`);
process.exitCode = faults.length > 0 ? 1 : 0;
