import { isAscii } from 'node:buffer';
import chardet from 'chardet';
import iconv from 'iconv-lite';
import { ImportError } from '../import.error.js';
import { type Bytes, CHUNK, chunksOf } from './bytes.js';
import type { Reading } from './options.js';

interface Legacy {
  readonly name: string;
  readonly locales: RegExp;
  /** Matches, in bytes read as Latin-1, the characters that everyday text in it is made of. */
  readonly everyday: RegExp;
}

const LEGACY: readonly Legacy[] = [
  {
    name: 'windows-1252',
    locales: /^(?:da|de|es|fi|fr|is|it|nb|nl|nn|no|pt|sv)\b/i,
    everyday: /(?<![\x80-\xff])[\x80\x85\x8a\x8c\x8e\x91-\x97\x99\x9a\x9c\x9e\xa0-\xff]{1,2}(?![\x80-\xff])/g,
  },
  { name: 'gb18030', locales: /^zh(?:-(?:cn|sg|hans)\b|$)/i, everyday: /[\xa1\xa3\xb0-\xd7][\xa1-\xfe]/g },
  { name: 'big5', locales: /^zh-(?:tw|hk|mo|hant)\b/i, everyday: /[\xa1\xa4-\xc6][\x40-\x7e\xa1-\xfe]/g },
  { name: 'shift_jis', locales: /^ja\b/i, everyday: /[\x81-\x83\x88-\x98][\x40-\x7e\x80-\xfc]/g },
];
/** Their bytes pass for one of the above, so only the sender's language tells them. */
const BY_LOCALE_ONLY: readonly Pick<Legacy, 'name' | 'locales'>[] = [
  { name: 'windows-1250', locales: /^(?:cs|hr|hu|pl|ro|sk|sl)\b/i },
  { name: 'windows-1251', locales: /^(?:be|bg|mk|ru|uk)\b/i },
  { name: 'windows-1253', locales: /^el\b/i },
  { name: 'windows-1254', locales: /^tr\b/i },
  { name: 'windows-1257', locales: /^(?:et|lt|lv)\b/i },
  { name: 'cp949', locales: /^ko\b/i },
];
const LOOK_AHEAD = 16 * CHUNK;
const SAMPLE_LINES = 300;
// chardet is unreliable below this.
const ENOUGH_LINES = 10;
const CLEAR_LEAD = 0.2;
const ENOUGH_CHARACTERS = 12;

/** What the first bytes say: a byte-order mark, or the zeros of UTF-16. */
export function markedEncoding(head: Buffer): string | undefined {
  if (head[0] === 0xef && head[1] === 0xbb && head[2] === 0xbf) return 'utf-8';
  const mark = head.toString('hex', 0, 4);
  if (mark === 'fffe0000') return 'utf-32le';
  if (mark === '0000feff') return 'utf-32be';
  if (mark.startsWith('fffe')) return 'utf-16le';
  if (mark.startsWith('feff')) return 'utf-16be';
  const zeros = [0, 0];
  head.subarray(0, 2048).forEach((byte, index) => (zeros[index % 2] += Number(byte === 0)));
  const isWide =
    Math.max(...zeros) * 16 > Math.min(head.length, 2048) && Math.min(...zeros) * 4 < Math.max(...zeros);
  return isWide ? (zeros[1] > zeros[0] ? 'utf-16le' : 'utf-16be') : undefined;
}

/** Decides at the first byte that is not ASCII, from the lines that have such bytes. */
export async function detectEncoding(bytes: Bytes, position: number, reading: Reading): Promise<string> {
  const chunks: Buffer[] = [];
  for await (const chunk of chunksOf(bytes, position, position + CHUNK)) chunks.push(chunk);
  if (isUtf8SoFar(Buffer.concat(chunks))) return 'utf-8';
  for await (const chunk of chunksOf(bytes, position + CHUNK, position + LOOK_AHEAD)) chunks.push(chunk);
  const ahead = Buffer.concat(chunks);
  const lines = ahead
    .toString('latin1')
    .split(/[\r\n]+/)
    .slice(0, ahead.length < LOOK_AHEAD ? undefined : -1);
  const foreign = lines.filter((line) => !isAscii(Buffer.from(line, 'latin1'))).slice(0, SAMPLE_LINES);
  const sample = Buffer.from(foreign.join('\n'), 'latin1');

  const possible = LEGACY.filter(({ name }) => !iconv.decode(sample, name).includes('\ufffd'));
  const headersUnder = ({ name }: Legacy): number => countHeaders(iconv.decode(sample, name), reading);
  const byHeaders = possible.length > 1 ? clearBest(possible, headersUnder, 1) : undefined;
  const byLocale = [...possible, ...BY_LOCALE_ONLY].find(({ locales }) => locales.test(reading.locale ?? ''));
  const found = byHeaders ?? byLocale ?? byContent(sample, foreign.length, possible);
  // A short line of two-byte characters can be UTF-8 by chance; one of Western text cannot.
  const inUtf8 = foreign.filter((line) => isUtf8SoFar(Buffer.from(`${line}\n`, 'latin1'))).length;
  if (inUtf8 * 2 >= foreign.length || (inUtf8 > 0 && found?.name === 'windows-1252')) {
    throw new ImportError(
      'unknownEncoding',
      'The file mixes UTF-8 with another encoding. Save all of it as UTF-8, or set the option "encoding".',
    );
  }
  if (found === undefined) {
    const names = possible.map(({ name }) => name).join(' or ');
    throw new ImportError(
      'unknownEncoding',
      `The file is not UTF-8${names && `; it could be ${names}`}. Save it as UTF-8, or set the option "encoding".`,
    );
  }
  if (found !== byHeaders)
    reading.warn(
      `The file is not UTF-8 and was read as ${found.name}. If that is wrong, set the option "encoding".`,
    );
  return found.name;
}

function byContent(sample: Buffer, lines: number, possible: readonly Legacy[]): Legacy | undefined {
  const text = sample.toString('latin1');
  const countHigh = (part: string): number => part.replace(/[^\x80-\xff]/g, '').length;
  const share = ({ everyday }: Legacy): number =>
    countHigh((text.match(everyday) ?? []).join('')) / countHigh(text);
  const likely = possible.filter(
    (encoding) => share(encoding) >= 0.7 && !(encoding.name === 'big5' && isUnlikeBig5(text)),
  );
  const clear = clearBest(likely, share, CLEAR_LEAD);
  if (clear !== undefined || lines < ENOUGH_LINES) return clear;
  const detected = chardet.detect(sample)?.toLowerCase().replace('iso-8859-1', 'windows-1252');
  return likely.find(({ name }) => name === detected);
}

/** Two in five Big5 characters end in an ASCII byte. Korean has none either, but nor has it the later leads of GBK. */
function isUnlikeBig5(text: string): boolean {
  const characters = [...new Set(text.match(/[\x81-\xfe][^]/g))];
  return (
    characters.length >= ENOUGH_CHARACTERS &&
    characters.every(([, trail]) => trail >= '\xa1') &&
    characters.some(([lead]) => lead > '\xc8')
  );
}

/** The only candidate, or the one that is ahead of all others by `lead`. */
function clearBest(
  candidates: readonly Legacy[],
  score: (encoding: Legacy) => number,
  lead: number,
): Legacy | undefined {
  const [first, second] = candidates
    .map((encoding) => ({ encoding, score: score(encoding) }))
    .sort((a, b) => b.score - a.score);
  return second === undefined || first.score - second.score >= lead ? first?.encoding : undefined;
}

function countHeaders(text: string, reading: Reading): number {
  return Math.max(
    0,
    ...text.split('\n', 20).map((line) => reading.countHeaders?.(line.split(/[,;\t|]/)) ?? 0),
  );
}

/** The last character may be cut. */
function isUtf8SoFar(buffer: Buffer): boolean {
  try {
    new TextDecoder('utf-8', { fatal: true }).decode(buffer, { stream: true });
    return true;
  } catch {
    return false;
  }
}
