import { type ChildProcess, fork } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { build } from 'esbuild';
import { FolderStorage, ImportQueue, ImportQueueModule } from 'nestjs-rules/bullmq';
import { DataSource } from 'typeorm';
import { type RunningApp, startApp } from '../../support/application.js';
import { createDatabase } from '../database/servers.js';
import { OwnServer } from '../redis/own-server.js';
import { ended, Space, until } from './space.js';

// Batch 3 is rows 32 to 41. Repeats point at batches before it, at itself, and at a row that was there already.
const skus = Array.from({ length: 80 }, (_, index) => `sku-${index}`);
Object.assign(skus, {
  4: 'bad',
  15: 'sku-1',
  33: 'sku-2',
  36: 'sku-31',
  38: 'bad',
  55: 'sku-3',
  56: 'sku-35',
});
Object.assign(skus, { 7: 'sku-900', 60: 'sku-900' });
const file = Buffer.from(['sku', ...skus].join('\n'));

let scripts: string;
let space: Space;
let database: Awaited<ReturnType<typeof createDatabase>>;
let sql: DataSource;
let producer: RunningApp;
const workers: ChildProcess[] = [];

beforeAll(async () => {
  // Inside the project, so that the bundle finds its packages.
  mkdirSync('build', { recursive: true });
  scripts = mkdtempSync(join('build', 'worker-'));
  await build({
    entryPoints: ['test/services/import-queue/worker-process.ts'],
    outdir: scripts,
    bundle: true,
    format: 'esm',
    platform: 'node',
    packages: 'external',
  });
});
afterAll(() => rmSync(scripts, { recursive: true }));

beforeEach(async () => {
  database = await createDatabase(
    'postgres',
    // No constraint, so that a row written twice would show.
    'CREATE TABLE items (id serial PRIMARY KEY, sku text)',
    'CREATE TABLE batches (key text PRIMARY KEY)',
    'CREATE TABLE stops (place text PRIMARY KEY)',
  );
  sql = await new DataSource(database.options).initialize();
  space = new Space();
  const { url, prefix, folder } = space;
  const module = ImportQueueModule.forRoot({
    url,
    prefix,
    storage: new FolderStorage(folder),
    worker: false,
  });
  producer = await startApp('express', { imports: [module] });
});
afterEach(async () => {
  for (const worker of workers.splice(0)) if (worker.kill('SIGKILL')) await once(worker, 'exit');
  await producer.nest.close();
  await sql.destroy();
  await Promise.all([space.remove(), database.drop()]);
});

async function startWorker(settings: { stopAt?: string; url?: string }): Promise<ChildProcess> {
  const { url, prefix, folder } = space;
  const argument = JSON.stringify({ url, prefix, folder, databaseUrl: database.options.url, ...settings });
  const worker = fork(join(scripts, 'worker-process.js'), [argument], { execArgv: [] });
  workers.push(worker);
  expect((await Promise.race([once(worker, 'message'), once(worker, 'exit')]))[0]).toBe('ready');
  return worker;
}

async function shutDown(worker: ChildProcess): Promise<unknown> {
  worker.send('close');
  return (await once(worker, 'exit'))[0];
}

async function importFile(meanwhile?: () => Promise<void>) {
  await sql.query("TRUNCATE items; INSERT INTO items (sku) VALUES ('sku-900')");
  const queue = producer.nest.get(ImportQueue);
  const id = await queue.enqueue('items', file);
  await meanwhile?.();
  const status = await ended(queue, id);
  const rows: { sku: string }[] = await sql.query('SELECT sku FROM items ORDER BY id');
  return { ...status, id: undefined, rows, report: await text((await queue.report(id))!) };
}

it.each(['before commit 3', 'after commit 3'])('a worker killed %s leaves no trace', async (stopAt) => {
  const both = await Promise.all([startWorker({ stopAt }), startWorker({ stopAt })]);
  const stopped = Promise.race(both.map((worker) => once(worker, 'message').then(() => worker)));
  const disturbed = await importFile(async () => {
    const victim = await stopped;
    const [{ count }] = await sql.query('SELECT count(*)::int FROM batches');
    expect(count).toBe(stopAt.startsWith('before') ? 3 : 4);
    victim.kill('SIGKILL');
  });

  expect(disturbed.summary).toEqual({ total: 80, valid: 71, invalid: 9, warnings: [] });
  expect(new Set(disturbed.rows.map(({ sku }) => sku)).size).toBe(72);
  expect(disturbed.rows).toHaveLength(72);
  const repeated = disturbed.failedRows.flatMap(({ violations }) => violations[0].params.row ?? []);
  expect(repeated).toEqual([3, 4, 33, 5, 37]);
  expect(disturbed).toEqual(await importFile());

  await until(() => space.files().every((name) => name.endsWith('.report')));
  expect(await shutDown(both.find((worker) => !worker.killed)!)).toBe(0);
});

it('a worker that never reached Redis shuts down by itself', async () => {
  const server = await OwnServer.reserve();
  await server.remove();
  expect(await shutDown(await startWorker({ url: server.url }))).toBe(0);
});

it('a worker that lost Redis shuts down by itself', async () => {
  const server = await OwnServer.reserve();
  try {
    await server.start();
    const worker = await startWorker({ url: server.url });
    await until(async () => String(await server.call('CLIENT', 'LIST')).includes('cmd=bzpopmin'));
    await server.stop();
    expect(await shutDown(worker)).toBe(0);
  } finally {
    await server.remove();
  }
});
