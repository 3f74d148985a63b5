import { Readable } from 'node:stream';
import { crc32 } from 'node:zlib';
import yauzl from 'yauzl';
import { ImportError } from '../import.error.js';
import { type Bytes, chunksOf } from './bytes.js';
import { type ImportLimits, pastLimit } from './options.js';

const MAX_ENTRIES = 20_000;

export function damaged(detail: string, cause?: unknown): ImportError {
  return new ImportError(
    'corruptFile',
    `The workbook is cut short or damaged: ${detail}. Save it again.`,
    cause,
  );
}

class BytesReader extends yauzl.RandomAccessReader {
  constructor(private readonly bytes: Bytes) {
    super();
  }

  override _readStreamForRange(start: number, end: number): Readable {
    return Readable.from(chunksOf(this.bytes, start, end), { objectMode: false });
  }
}

/** The parts of a workbook, by names of any case. */
export class Zip {
  private constructor(
    private readonly file: yauzl.ZipFile,
    private readonly entries: ReadonlyMap<string, yauzl.Entry>,
  ) {}

  static async open(bytes: Bytes, limits: ImportLimits): Promise<Zip> {
    // Its directory is at the end, so a stream has to arrive whole.
    if (bytes.size === undefined) await bytes.read(limits.maxFileBytes, 1);
    const entries = new Map<string, yauzl.Entry>();
    let unpacked = 0;
    return new Promise((resolve, reject) => {
      const unreadable = (error: unknown): void =>
        reject(damaged('its table of contents cannot be read', error));
      yauzl.fromRandomAccessReader(
        new BytesReader(bytes),
        bytes.size ?? 0,
        { lazyEntries: true, autoClose: false },
        (error, file) => {
          if (error) return unreadable(error);
          if (file.entryCount > MAX_ENTRIES) return reject(damaged(`it has ${file.entryCount} parts`));
          file.on('error', unreadable).on('end', () => resolve(new Zip(file, entries)));
          file.on('entry', (entry: yauzl.Entry) => {
            // yauzl holds each part to the size that it declares.
            if ((unpacked += entry.uncompressedSize) > limits.maxUnpackedBytes)
              return reject(pastLimit(limits, 'maxUnpackedBytes'));
            if (entry.isEncrypted())
              return reject(
                new ImportError('encryptedFile', 'The file has a password. Save it without one.'),
              );
            entries.set(entry.fileName.toLowerCase(), entry);
            file.readEntry();
          });
          file.readEntry();
        },
      );
    });
  }

  sizeOf(name: string): number | undefined {
    return this.entries.get(name.toLowerCase())?.uncompressedSize;
  }

  async *read(name: string): AsyncGenerator<Buffer> {
    const entry = this.entries.get(name.toLowerCase());
    if (entry === undefined) throw damaged(`its part ${name} is missing`);
    let checksum = 0;
    try {
      const stream = await new Promise<Readable>((resolve, reject) =>
        this.file.openReadStream(entry, (error, opened) => (error ? reject(error) : resolve(opened))),
      );
      for await (const chunk of stream as AsyncIterable<Buffer>) {
        checksum = crc32(chunk, checksum);
        yield chunk;
      }
    } catch (error) {
      throw damaged(`its part ${name} cannot be unpacked`, error);
    }
    if (checksum !== entry.crc32) throw damaged(`its part ${name} fails its checksum`);
  }
}
