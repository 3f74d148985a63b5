import { randomUUID } from 'node:crypto';
import { type FileHandle, open, unlink } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { type ImportLimits, type ImportSource, pastLimit } from './options.js';

/** A file's bytes, readable any number of times and from any position. */
export interface Bytes {
  /** Unknown for a stream that has not ended. */
  readonly size: number | undefined;
  /** Gives fewer bytes only at the end. */
  read(position: number, length: number): Promise<Buffer>;
  close(): Promise<void>;
}

export const CHUNK = 65_536;
const MAX_IN_MEMORY = 1 << 20;

export async function openBytes(
  source: ImportSource,
  limits: ImportLimits,
  signal: AbortSignal | undefined,
): Promise<Bytes> {
  const bytes = await bytesOf(source, limits, signal);
  if ((bytes.size ?? 0) <= limits.maxFileBytes) return bytes;
  await bytes.close();
  throw pastLimit(limits, 'maxFileBytes');
}

export async function* chunksOf(bytes: Bytes, start = 0, end = Infinity): AsyncGenerator<Buffer> {
  for (let position = start; position < end; position += CHUNK) {
    const chunk = await bytes.read(position, Math.min(CHUNK, end - position));
    if (chunk.length === 0) return;
    yield chunk;
  }
}

async function bytesOf(
  source: ImportSource,
  limits: ImportLimits,
  signal: AbortSignal | undefined,
): Promise<Bytes> {
  if (typeof source === 'string') {
    const file = await open(source);
    const { size } = await file.stat();
    return {
      size,
      read: (position, length) => readAt(file, position, length, size),
      close: () => file.close(),
    };
  }
  if (ArrayBuffer.isView(source)) {
    const buffer = Buffer.from(source.buffer, source.byteOffset, source.byteLength);
    return {
      size: buffer.length,
      read: async (position, length) => buffer.subarray(position, position + length),
      close: async () => undefined,
    };
  }
  return new Spool(source, limits, signal);
}

async function readAt(file: FileHandle, position: number, length: number, size: number): Promise<Buffer> {
  const buffer = Buffer.allocUnsafe(Math.max(0, Math.min(length, size - position)));
  const { bytesRead } =
    buffer.length === 0 ? { bytesRead: 0 } : await file.read(buffer, 0, buffer.length, position);
  return buffer.subarray(0, bytesRead);
}

/** Takes from a stream only what is asked for, and keeps it: a zip is read from its end, and a CSV may be read twice. */
class Spool implements Bytes {
  size: number | undefined;
  private readonly chunks: AsyncIterator<Uint8Array | string>;
  private kept: Buffer[] = [];
  private file: FileHandle | undefined;
  private length = 0;
  private filling: Promise<void> = Promise.resolve();

  constructor(
    private readonly source: AsyncIterable<Uint8Array | string> & { destroy?(): void },
    private readonly limits: ImportLimits,
    private readonly signal: AbortSignal | undefined,
  ) {
    this.chunks = source[Symbol.asyncIterator]();
  }

  async read(position: number, length: number): Promise<Buffer> {
    await (this.filling = this.filling.then(() => this.fillTo(position + length)));
    if (this.file !== undefined) return readAt(this.file, position, length, this.length);
    if (this.kept.length !== 1) this.kept = [Buffer.concat(this.kept)];
    return this.kept[0].subarray(position, position + length);
  }

  async close(): Promise<void> {
    // Not awaited: a stalled stream would never get round to it.
    this.chunks.return?.().catch(() => undefined);
    if (this.size === undefined) this.source.destroy?.();
    await this.file?.close();
  }

  private async fillTo(end: number): Promise<void> {
    while (this.size === undefined && this.length < end) {
      const next = await untilAborted(this.chunks.next(), this.signal);
      if (next.done) this.size = this.length;
      else await this.keep(Buffer.from(next.value));
    }
  }

  private async keep(chunk: Buffer): Promise<void> {
    if (this.length + chunk.length > this.limits.maxFileBytes) throw pastLimit(this.limits, 'maxFileBytes');
    this.kept.push(chunk);
    this.length += chunk.length;
    if (this.length <= MAX_IN_MEMORY) return;
    this.file ??= await openNameless();
    await this.file.appendFile(Buffer.concat(this.kept.splice(0)));
  }
}

/** It has no name from the start, so not even a killed process leaves it behind. */
async function openNameless(): Promise<FileHandle> {
  const path = join(tmpdir(), `nestjs-rules-${randomUUID()}`);
  const file = await open(path, 'ax+', 0o600);
  await unlink(path);
  return file;
}

function untilAborted<T>(promise: Promise<T>, signal: AbortSignal | undefined): Promise<T> {
  if (signal === undefined) return promise;
  return new Promise((resolve, reject) => {
    const abort = (): void => reject(signal.reason);
    if (signal.aborted) abort();
    signal.addEventListener('abort', abort);
    void promise.then(resolve, reject).finally(() => signal.removeEventListener('abort', abort));
  });
}
