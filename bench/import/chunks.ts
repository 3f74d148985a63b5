import { Readable } from 'node:stream';

const CHUNK_LENGTH = 1 << 16;

/** Streams many short texts in few writes. */
export function streamOf(texts: Iterable<string>): Readable {
  return Readable.from(chunksOf(texts), { objectMode: false });
}

function* chunksOf(texts: Iterable<string>): Generator<string> {
  let chunk = '';
  for (const text of texts) {
    if ((chunk += text).length < CHUNK_LENGTH) continue;
    yield chunk;
    chunk = '';
  }
  yield chunk;
}
