// Installs the package as users do, outside the checkout, and has real applications validate requests with it.
import { execFile } from 'node:child_process';
import { cpSync, existsSync, mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';

const root = path.resolve(import.meta.dirname, '..');
const consumers = path.join(root, 'scripts/consumers');
const scratch = mkdtempSync(path.join(tmpdir(), 'nestjs-rules-'));

// `npm run` puts the checkout's tools on the PATH, where they could stand in for ones an application lacks.
const PATH = process.env.PATH.split(path.delimiter)
  .filter((folder) => !folder.startsWith(path.join(root, 'node_modules')))
  .join(path.delimiter);

async function run(cwd, command, ...args) {
  const env = { ...process.env, PATH };
  return (await promisify(execFile)(command, args, { cwd, env, maxBuffer: Infinity })).stdout;
}

async function pack() {
  await run(root, 'npm', 'pack', '--pack-destination', scratch);
  const tarball = readdirSync(scratch).find((file) => file.endsWith('.tgz'));
  return path.join(scratch, tarball);
}

/** Commits the work tree to a repository of its own, so that uncommitted changes are tested too. */
async function gitUrl() {
  const repository = path.join(scratch, 'repository');
  const listing = await run(root, 'git', 'ls-files', '-z', '--cached', '--others', '--exclude-standard');
  for (const file of listing.split('\0').filter((file) => file && existsSync(path.join(root, file)))) {
    cpSync(path.join(root, file), path.join(repository, file));
  }
  const settings = [
    '-c',
    'user.name=test',
    '-c',
    'user.email=test@example.com',
    '-c',
    'commit.gpgsign=false',
  ];
  await run(repository, 'git', 'init');
  await run(repository, 'git', 'add', '.');
  await run(repository, 'git', ...settings, 'commit', '--message', 'Snapshot');
  return `git+${pathToFileURL(repository)}`;
}

async function tryInApplication(consumer, source) {
  const folder = mkdtempSync(path.join(scratch, `${consumer}-`));
  cpSync(path.join(consumers, consumer), folder, { recursive: true });
  cpSync(path.join(consumers, 'shared'), path.join(folder, 'src'), { recursive: true });
  await run(folder, 'npm', 'install', '--prefer-offline', '--no-audit', '--no-fund', source);
  await run(folder, 'npm', 'test');
  // Last, since `npm test` shows that the package does without its optional peers.
  await run(folder, 'npm', 'run', '--if-present', 'test:with-peers');
}

async function passes([name, check]) {
  try {
    await check();
    console.log(`ok    ${name}`);
    return true;
  } catch (error) {
    console.error(`FAIL  ${name}\n${error.message}\n${error.stdout ?? ''}`);
    return false;
  }
}

try {
  const tarball = await pack();
  const sources = { 'npm pack': tarball, 'a git URL': await gitUrl() };
  const outcomes = [
    await passes(['publint', () => run(root, 'npx', '--no', '--', 'publint', 'run', '--strict', tarball)]),
    await passes(['arethetypeswrong', () => run(root, 'npx', '--no', '--', 'attw', tarball)]),
  ];
  for (const [origin, source] of Object.entries(sources)) {
    const checks = ['nest12-esm', 'nest11-commonjs'].map((consumer) => [
      `${consumer}, installed from ${origin}`,
      () => tryInApplication(consumer, source),
    ]);
    outcomes.push(...(await Promise.all(checks.map(passes))));
  }
  const failed = outcomes.filter((passed) => !passed).length;
  console.log(`package: ${outcomes.length - failed} passed, ${failed} failed`);
  process.exitCode = failed > 0 ? 1 : 0;
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
