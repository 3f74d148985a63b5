import { isAscii } from 'node:buffer';
import iconv from 'iconv-lite';
import { ImportError } from '../import.error.js';
import { type Bytes, CHUNK, chunksOf } from './bytes.js';
import { detectEncoding, markedEncoding } from './encoding.js';
import type { Reading } from './options.js';

/** Without its argument, it says that the file has ended. */
type Recoder = (chunk?: Buffer) => Buffer;

/** The text as UTF-8: by the caller's word, a byte-order mark, strict UTF-8, else detection. No byte is ever replaced. */
export async function* utf8ChunksOf(bytes: Bytes, reading: Reading): AsyncGenerator<Buffer> {
  const encoding = reading.encoding ?? markedEncoding(await bytes.read(0, CHUNK));
  let recode = encoding === undefined ? undefined : recoderFor(encoding);
  let position = 0;
  for await (const chunk of chunksOf(bytes)) {
    if (recode === undefined && !isAscii(chunk))
      recode = recoderFor(await detectEncoding(bytes, position, reading));
    position += chunk.length;
    if (bytes.size) reading.progressed(position / bytes.size);
    const text = recode?.(chunk) ?? chunk;
    if (text.includes(0))
      throw new ImportError(
        'unsupportedFile',
        'The file has NUL characters, so it is neither CSV text nor an XLSX workbook. Save it as .xlsx or .csv.',
      );
    yield text;
  }
  if (recode !== undefined) yield recode();
}

function recoderFor(encoding: string): Recoder {
  const refuse = (): never => {
    throw new ImportError(
      'unknownEncoding',
      `The file is cut short or not all ${encoding}. Save it as UTF-8, or set the option "encoding".`,
    );
  };
  if (/^utf-?(?:8|16le|16be)$/i.test(encoding)) {
    const isUtf8 = encoding.endsWith('8');
    const decoder = new TextDecoder(encoding.replace(/^utf-?/i, 'utf-'), { fatal: true });
    return (chunk) => {
      try {
        const text = decoder.decode(chunk, { stream: chunk !== undefined });
        return isUtf8 && chunk !== undefined ? chunk : Buffer.from(text);
      } catch {
        return refuse();
      }
    };
  }
  const decoder = iconv.getDecoder(encoding);
  return (chunk) => {
    const text = (chunk === undefined ? decoder.end() : decoder.write(chunk)) ?? '';
    return text.includes('\ufffd') ? refuse() : Buffer.from(text);
  };
}
