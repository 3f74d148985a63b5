import { existsSync, mkdtempSync, readdirSync, readlinkSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { PassThrough, Readable } from 'node:stream';
import { type ImportLimits, readCells } from 'nestjs-rules/import';
import { cellsOf, outcomeOf, partsOf, sheetOf, xlsxOf, zipOf } from './files.js';

const folder = mkdtempSync(join(tmpdir(), 'reading-'));
afterAll(() => rmSync(folder, { recursive: true }));

/** This suite's files and the reader's temporary ones that are still open, where the system lists them. */
function openFiles(): string[] {
  const list = '/proc/self/fd';
  return (existsSync(list) ? readdirSync(list) : [])
    .filter((name) => existsSync(join(list, name)))
    .map((name) => readlinkSync(join(list, name)))
    .filter((path) => path.startsWith(folder) || /nestjs-rules-[\da-f-]{36}/.test(path));
}

function saved(bytes: Buffer): string {
  writeFileSync(join(folder, 'file'), bytes);
  return join(folder, 'file');
}

const rows = [
  ['a', 'b', 'c'],
  ['1', '2', 'three'],
  ['4', '5', '6'],
];
const parts = partsOf({ sheets: { Data: sheetOf(rows) } });
const book = await zipOf(parts);
const compound = Buffer.concat([Buffer.from('d0cf11e0a1b11ae1', 'hex'), Buffer.alloc(504)]);
const altered = await zipOf(parts, false);
altered.write('THREE', altered.indexOf('three'));
const long = await zipOf(
  partsOf({ sheets: { Data: sheetOf(Array.from({ length: 40_000 }, (_, at) => [`row ${at}`])) } }),
  false,
);

describe.each([
  ['a path', saved],
  ['a Buffer', (bytes: Buffer) => bytes],
  ['a stream', (bytes: Buffer) => Readable.from([bytes])],
])('from %s', (_, sourceOf) => {
  it.each([
    ['an old workbook', compound, /^unsupportedFile: .*old \.xls/],
    [
      'an encrypted workbook',
      Buffer.concat([compound, Buffer.from('EncryptedPackage', 'utf16le')]),
      /^encryptedFile/,
    ],
    ['a PDF', Buffer.from('%PDF-1.7'), /^unsupportedFile/],
    ['a web page', Buffer.from('<html><table>'), /^unsupportedFile/],
    ['a NUL', Buffer.from(`${'a,b\n'.repeat(20)}c\0,d`), /^unsupportedFile: .*NUL/],
    ['a cut workbook', book.subarray(0, -30), /^corruptFile/],
    ['a long cut workbook', long.subarray(0, -30), /^corruptFile/],
    ['an altered workbook', altered, /^corruptFile: .*checksum/],
    ['a CSV cut within quotes', Buffer.from('a,b\n1,"2'), /^corruptFile: .*row 2/],
    ['a quote that swallows a row', Buffer.from('a,b\n1,"x\n2,"y"\n'), /^corruptFile: .*row 2/],
    ['a CSV cut within a character', Buffer.from('a,茶').subarray(0, -1), /^unknownEncoding: .*cut short/],
    [
      'a stray byte in UTF-8',
      Buffer.concat([Buffer.from('a,café\n'.repeat(30)), Buffer.from('b,thé\n', 'latin1')]),
      /^unknownEncoding: .*mixes/,
    ],
  ])('refuses %s and leaves nothing open', async (_name, bytes, refusal) => {
    expect(await outcomeOf(cellsOf(sourceOf(bytes)))).toMatch(refusal);
    expect(openFiles()).toEqual([]);
  });

  it('leaves nothing open when the caller stops early', async () => {
    const reader = readCells(sourceOf(long));
    expect((await reader.next()).value).toEqual({ row: 1, cells: ['row 0'] });
    await reader.return();
    expect(openFiles()).toEqual([]);
  });

  it.each<Partial<ImportLimits>>([
    { maxFileBytes: 10 },
    { maxRows: 2 },
    { maxColumns: 2 },
    { maxCellLength: 4 },
  ])('keeps to %j', async (limits) => {
    for (const file of [book, Buffer.from(rows.join('\n'))])
      expect(await outcomeOf(cellsOf(sourceOf(file), { limits }))).toMatch(
        new RegExp(`^limitExceeded: .*limits.${Object.keys(limits)[0]}`),
      );
  });
});

it('refuses another kind of archive', async () => {
  expect(await outcomeOf(cellsOf(await zipOf({ 'a.txt': 'a' })))).toMatch(/^unsupportedFile/);
});

it('names the sheets that there are', async () => {
  expect(await outcomeOf(cellsOf(book, { sheet: 'Other' }))).toMatch(/^unknownSheet: .*Data/);
});

it('refuses a workbook that unpacks too far before its first row', async () => {
  const reader = readCells(await xlsxOf([['a'.repeat(30_000)]]), { limits: { maxUnpackedBytes: 20_000 } });
  expect(await outcomeOf(reader.next())).toMatch(/maxUnpackedBytes/);
});

describe('a stream', () => {
  function endless(piece: string) {
    const stream = Object.assign(
      new Readable({
        read() {
          stream.sent += piece.length * 4096;
          this.push(piece.repeat(4096));
        },
      }),
      { sent: 0 },
    );
    return stream as Readable & { sent: number };
  }

  it('is read no faster than its rows are taken, and then destroyed', async () => {
    const stream = endless('a,b\n');
    const reader = readCells(stream);
    await reader.next();
    for (let turn = 0; turn < 50; turn++) await new Promise(setImmediate);
    expect(stream.sent).toBeLessThan(2 ** 18);
    await reader.return();
    expect(stream.destroyed).toBe(true);
  });

  it.each(['a', ',', '\n'])('of endless %j is refused early', async (piece) => {
    const stream = endless(piece);
    expect(await outcomeOf(cellsOf(stream, { limits: { maxRows: 1000 } }))).toMatch(/^limitExceeded/);
    expect(stream.sent).toBeLessThan(2 ** 23);
    expect(stream.destroyed).toBe(true);
  });

  it('passes its own error on', async () => {
    const stream = new Readable({
      read() {
        this.destroy(new Error('connection lost'));
      },
    });
    await expect(cellsOf(stream)).rejects.toThrow('connection lost');
  });

  it('is given up on a signal while it stalls', async () => {
    const [stream, controller] = [new PassThrough(), new AbortController()];
    setImmediate(() => controller.abort(new Error('stop')));
    await expect(cellsOf(stream, { signal: controller.signal })).rejects.toThrow('stop');
    expect(stream.destroyed).toBe(true);
  });
});

it('lets the event loop run while it reads a Buffer', async () => {
  const controller = new AbortController();
  setImmediate(() => controller.abort(new Error('stop')));
  await expect(cellsOf(Buffer.from('a,b\n'.repeat(50_000)), { signal: controller.signal })).rejects.toThrow(
    'stop',
  );
});
