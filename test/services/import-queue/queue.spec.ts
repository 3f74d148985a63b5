import { Readable } from 'node:stream';
import { text } from 'node:stream/consumers';
import { type ConnectionOptions, Queue } from 'bullmq';
import { Pattern } from 'nestjs-rules';
import {
  FolderStorage,
  type ImportHandlerOptions,
  ImportQueue,
  ImportQueueModule,
  type ImportQueueOptions,
  type QueuedBatch,
  QueuedImport,
} from 'nestjs-rules/bullmq';
import { type RunningApp, startApp } from '../../support/application.js';
import { OwnServer } from '../redis/own-server.js';
import { ended, Space, until } from './space.js';

class Row {
  @Pattern(/[a-z]/) letter!: string;
}

const csv = (letters: string) => Buffer.from(['letter', ...letters].join('\n'));

let space: Space;
let batches: (QueuedBatch & { letters: string })[];
const apps: RunningApp[] = [];

beforeEach(() => {
  space = new Space();
  batches = [];
});
afterEach(async () => {
  for (const app of apps.splice(0)) await app.nest.close();
  await space.remove();
});

interface Instance extends Partial<ImportQueueOptions> {
  handler?: ImportHandlerOptions;
  onBatch?(batch: QueuedBatch, queue: ImportQueue): unknown;
}

async function start({ handler, onBatch, ...options }: Instance = {}): Promise<ImportQueue> {
  @QueuedImport('letters', Row, { batchSize: 2, report: 'csv', ...handler })
  class Letters {
    async onBatch(rows: Row[], batch: QueuedBatch): Promise<void> {
      batches.push({ ...batch, letters: rows.map(({ letter }) => letter).join('') });
      await onBatch?.(batch, await until(() => apps.at(-1)?.nest.get(ImportQueue)));
    }
  }
  const { url, prefix, folder } = space;
  const defaults = { url, prefix, storage: new FolderStorage(folder), worker: { retryDelayMs: 10 } };
  const module = ImportQueueModule.forRootAsync({ useFactory: () => ({ ...defaults, ...options }) });
  const app = await startApp('express', { imports: [module], providers: [Letters] });
  apps.push(app);
  return app.nest.get(ImportQueue);
}

const delivered = () => batches.map(({ letters }) => letters);
const bullQueue = () =>
  new Queue('imports', { connection: space.redis as ConnectionOptions, prefix: space.prefix });

it('is started and read on one instance, and worked on another', async () => {
  const queue = await start({ worker: false });
  const id = await queue.enqueue('letters', Readable.from([csv('ab1c')]), { data: { user: 7 } });
  expect(await queue.status(id)).toMatchObject({ state: 'waiting', progress: { total: 0 } });
  const options = { data: { user: 7 } };
  expect((await bullQueue().getJob(id))?.data).toEqual({ version: 1, handler: 'letters', options });

  await start();
  expect(await ended(queue, id)).toMatchObject({
    summary: { total: 4, valid: 3, invalid: 1 },
    failedRows: [{ row: 4, violations: [{ code: 'pattern', cell: 'A4' }] }],
  });
  expect(batches[1]).toEqual({ key: `${id}:1`, importId: id, index: 1, rows: [5], letters: 'c', ...options });
  expect(await text((await queue.report(id))!)).toContain('_errors');

  expect([await queue.remove(id), await queue.remove(id), await queue.remove('../x')]).toEqual([
    true,
    false,
    false,
  ]);
  expect([await queue.status(id), await queue.report(id), space.files()]).toEqual([undefined, undefined, []]);
});

it('works with a storage that only streams', async () => {
  const folder = new FolderStorage(space.folder);
  const queue = await start({
    storage: {
      put: folder.put.bind(folder),
      get: folder.get.bind(folder),
      remove: folder.remove.bind(folder),
    },
  });
  expect((await ended(queue, await queue.enqueue('letters', csv('a1')))).summary?.valid).toBe(1);
});

it('forgets an import and its report after keepMs', async () => {
  const queue = await start({ worker: { keepMs: 50 } });
  const id = await queue.enqueue('letters', csv('a1'));
  await until(async () => (await queue.status(id)) === undefined && space.files().length === 0);
  expect([delivered(), await space.keys('import[:-]*')]).toEqual([['a'], []]);
});

it('fails a file that cannot be read, without another attempt', async () => {
  const queue = await start();
  const id = await queue.enqueue('letters', Buffer.from('digit\n1'));
  expect(await ended(queue, id)).toMatchObject({ state: 'failed', error: { code: 'missingColumn' } });
  const [job] = await until(async () =>
    (await bullQueue().getFailedCount()) ? bullQueue().getFailed() : undefined,
  );
  expect([job.attemptsMade, job.failedReason]).toEqual([1, expect.stringMatching(/^missingColumn: /)]);
  expect(space.files()).toEqual([]);
});

it('repeats only the batch that threw, and gives up without showing the cause', async () => {
  const queue = await start({
    worker: { attempts: 3, retryDelayMs: 10 },
    onBatch: ({ index }) => index === 1 && Promise.reject(new Error('secret')),
  });
  const status = await ended(queue, await queue.enqueue('letters', csv('abcdef')));
  expect(delivered()).toEqual(['ab', 'cd', 'cd', 'cd']);
  expect(status).toMatchObject({ state: 'failed', progress: { total: 2 }, error: { code: 'serverFault' } });
  expect(JSON.stringify(status)).not.toContain('secret');
  expect(String(apps[0].loggedErrors)).toContain('secret');
});

it('writes all rows or none', async () => {
  const queue = await start({ handler: { allOrNothing: true } });
  expect((await ended(queue, await queue.enqueue('letters', csv('abc1')))).hasReport).toBe(true);
  await ended(queue, await queue.enqueue('letters', csv('xyz')));
  expect(delivered()).toEqual(['xy', 'z']);
});

it('cancels an import that waits, and one that runs', async () => {
  const queue = await start({ worker: false });
  const [waiting, running] = [
    await queue.enqueue('letters', csv('xy')),
    await queue.enqueue('letters', csv('abcd')),
  ];
  expect(await queue.cancel(waiting)).toBe(true);
  await start({ onBatch: ({ importId }) => queue.cancel(importId) });
  expect(await ended(queue, running)).toMatchObject({ state: 'cancelled', progress: { valid: 2 } });
  expect([(await queue.status(waiting))?.state, await queue.cancel(running)]).toEqual(['cancelled', false]);
  await until(() => space.files().length === 0);
  expect(delivered()).toEqual(['ab']);
});

it('stops an import that is removed', async () => {
  const queue = await start({ onBatch: ({ importId }, own) => own.remove(importId) });
  const id = await queue.enqueue('letters', csv('a1cd'));
  await until(async () => (await bullQueue().getJob(id)) === undefined);
  expect([delivered(), space.files(), await space.keys('import[:-]*')]).toEqual([['a'], [], []]);
});

it('hands an import back at shutdown, and keeps its batches under a new batchSize', async () => {
  let closing: Promise<void> | undefined;
  const worker = { attempts: 1 };
  const first = await start({
    worker,
    onBatch: () => {
      closing ??= apps.pop()?.nest.close();
      return new Promise((resolve) => setTimeout(resolve, 100));
    },
  });
  const id = await first.enqueue('letters', csv('abcdef'));
  await until(() => batches.length > 0 && closing !== undefined);
  await closing;
  expect([delivered(), await bullQueue().getActiveCount()]).toEqual([['ab'], 0]);
  expect((await ended(await start({ worker, handler: { batchSize: 3 } }), id)).summary?.valid).toBe(6);
  expect(delivered()).toEqual(['ab', 'cd', 'ef']);
});

describe('stored formats', () => {
  const id = '1b4e28ba-2fa1-41d2-883f-0016d3cca427';

  // As version 1 left them when a worker died in the second batch. Never change this to suit the code.
  async function storeVersion1(data: object): Promise<void> {
    await new FolderStorage(space.folder).put(`${id}.source`, Readable.from([csv('abcde')]));
    await space.redis.hset(`${space.prefix}:import:${id}`, {
      version: '1',
      handler: '"letters"',
      state: '"running"',
      progress: '{"total":2,"valid":2,"invalid":0,"fraction":0.4}',
      failedRows: '[]',
      hasReport: 'false',
      owner: '"gone"',
      attempts: '1',
      batchSize: '2',
      written: '1',
    });
    await space.redis.hset(`${space.prefix}:import-verdicts:${id}`, {
      0: 'eJyLjgUAARUAuQ==',
      1: 'eJxVyzEOwjAMRuG7/LPXLt44R9XBAgNRnbjECQxR7o46dn363jrgO/gpFkqo/gMvhG9yk5a8BHgdOKS9wTBtTSsId38oGL2kT1cQskbI60xNdi0gHFIlB3jMU1vP5fKrGRi3BXOb2x85vCso',
    });
    await bullQueue().add('import', data, { jobId: id });
  }

  it('finishes an import of version 1', async () => {
    await storeVersion1({ version: 1, handler: 'letters', options: { delimiter: ',', data: 'x' } });
    const { summary, failedRows } = await ended(await start(), id);
    expect([delivered(), summary?.valid, failedRows[0].violations[0].code]).toEqual([
      ['c', 'e'],
      4,
      'unique',
    ]);
  });

  it('fails a job of an unknown version', async () => {
    await storeVersion1({ version: 2 });
    const { error } = await ended(await start(), id);
    expect(error).toEqual({ code: 'unknownVersion', message: expect.stringContaining('version 2') });
  });
});

it('fails an import whose handler the worker lacks', async () => {
  const id = await (await start({ worker: false })).enqueue('digits', csv('a'));
  expect((await ended(await start(), id)).error?.code).toBe('unknownHandler');
});

it('refuses to enqueue while Redis is down, and recovers', async () => {
  const server = await OwnServer.reserve();
  try {
    const queue = await start({ url: server.url, worker: false });
    for (let round = 0; round < 2; round++) {
      await expect(queue.enqueue('letters', csv('a'))).rejects.toMatchObject({ status: 503 });
      expect(space.files()).toHaveLength(round);
      await server.start();
      expect((await queue.status(await queue.enqueue('letters', csv('a'))))?.state).toBe('waiting');
      await server.stop();
    }
  } finally {
    await server.remove();
  }
});
