import { once } from 'node:events';
import { createReadStream, mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { type AddressInfo, createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Readable } from 'node:stream';
import { text } from 'node:stream/consumers';
import { Scope } from '@nestjs/common';
import { NotBlank } from 'nestjs-rules';
import {
  FolderStorage,
  ImportQueue,
  ImportQueueModule,
  type ImportQueueOptions,
  QueuedImport,
} from 'nestjs-rules/bullmq';
import { startApp, startUpError } from '../support/application.js';

// What the queue does with a real Redis is in test/services/import-queue.
const hangsUp = createServer((socket) => socket.destroy());
const folder = mkdtempSync(join(tmpdir(), 'nestjs-rules-queue-'));
const storage = new FolderStorage(folder);

beforeAll(() => once(hangsUp.listen(0, '127.0.0.1'), 'listening'));
afterAll(() => {
  hangsUp.close();
  rmSync(folder, { recursive: true });
});

function queueModule(options: Partial<ImportQueueOptions> = {}) {
  const url = `redis://127.0.0.1:${(hangsUp.address() as AddressInfo).port}`;
  return ImportQueueModule.forRoot({ url, storage, worker: false, ...options });
}

class Row {
  @NotBlank() name!: string;
}

@QueuedImport('names', Row, { limits: { maxFileBytes: 10 } })
class Names {
  onBatch(): void {}
}

describe('start-up', () => {
  @QueuedImport('idle', Row)
  class Idle {}
  class Twin extends Names {}

  it.each([
    [[Idle], 'Idle: it needs an onBatch method'],
    [[Names, Twin], 'another import handler is called "names"'],
    [[{ provide: Names, useClass: Names, scope: Scope.REQUEST }], 'must be a singleton'],
  ])('refuses a handler that cannot work (%#)', async (providers, message) => {
    expect((await startUpError({ imports: [queueModule()], providers }))?.message).toContain(message);
  });

  it.each([
    [{ url: '' }, 'url must be'],
    [{ worker: { attempts: 0 } }, 'attempts must be'],
  ])('refuses %j', async (options, message) => {
    expect((await startUpError({ imports: [queueModule(options)] }))?.message).toContain(message);
  });
});

it.each([
  ['while Redis is down', () => Buffer.from('name\nAda'), { response: { code: 'queueUnavailable' } }],
  ['a file that is too large', () => Buffer.alloc(11), { code: 'limitExceeded' }],
  ['a path that is missing', () => join(folder, 'missing'), { code: 'ENOENT' }],
  ['a stream that fails', () => createReadStream(join(folder, 'missing')), { code: 'ENOENT' }],
])('enqueueing %s throws, and leaves no file', async (_title, source, error) => {
  const { nest } = await startApp('express', { imports: [queueModule()], providers: [Names] });
  const enqueued = nest.get(ImportQueue).enqueue('names', source());
  await expect(enqueued.finally(() => nest.close())).rejects.toMatchObject(error);
  expect(readdirSync(folder)).toEqual([]);
});

describe('FolderStorage', () => {
  it('keeps the old content when a write fails', async () => {
    async function* broken(): AsyncGenerator<Buffer> {
      yield Buffer.from('new');
      throw new Error('cut');
    }
    await storage.put('key', Readable.from([Buffer.from('old')]));
    await expect(storage.put('key', broken())).rejects.toThrow('cut');
    expect(await text(await storage.get('key'))).toBe('old');
    await storage.remove('key');
    expect(readdirSync(folder)).toEqual([]);
  });

  it.each(['', '..', '../other', 'a/b'])('refuses the key %j', (key) => {
    expect(() => storage.pathOf(key)).toThrow('no storage key');
  });
});
