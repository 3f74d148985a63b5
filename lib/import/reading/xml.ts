import { markedEncoding } from './encoding.js';
import { damaged, type Zip } from './zip.js';

export type Attributes = Readonly<Record<string, string | undefined>>;

/** Names come without their prefix, since writers choose their own. */
export interface XmlHandler {
  open(name: string, attributes: () => Attributes): void;
  close?(name: string): void;
  text?(text: string): void;
  readonly shortcut?: Shortcut;
}

/** Takes the common form of a part's repeated element past the parser, which gets all other forms. */
export interface Shortcut {
  readonly endTag: string;
  /** Handles as many whole elements from `start` as it knows, and gives where they end. */
  take(xml: string, start: number): number;
}

interface SaxParser {
  on(event: string, listener: (first: string, second: () => Attributes) => void): void;
  write(text: string): void;
  end(): void;
}

// The parser holds an unfinished tag or text in memory, and scans it anew with every chunk.
const MAX_TOKEN_LENGTH = 1 << 20;
const ENTITY = /&(?:#(\d{1,7})|#x([\da-f]{1,6})|(amp|lt|gt|quot|apos));/gi;
const NAMED: Readonly<Record<string, string>> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" };

/** Feeds a part to the handler, and yields the number of bytes read after each chunk. */
export async function* scanXml(zip: Zip, part: string, handler: XmlHandler): AsyncGenerator<number> {
  // Loaded late: it exports only an ES module, which a CommonJS jest cannot load, and most tests open no workbook.
  // @ts-expect-error saxen ships no types.
  const { Parser } = (await import('saxen')) as { Parser: new () => SaxParser };
  const parser = new Parser();
  let sinceTag = 0;
  let closed = 0;
  parser.on('openTag', (name, attributes) => {
    sinceTag = 0;
    handler.open(localName(name), attributes);
  });
  parser.on('closeTag', (name) => {
    closed++;
    handler.close?.(localName(name));
  });
  parser.on('text', (text) => handler.text?.(textOf(text)));
  parser.on('cdata', (text) => handler.text?.(withPlainLineEnds(text)));
  parser.on('error', (error) => {
    throw damaged(`its part ${part} is not XML`, error);
  });

  const write = (xml: string, shortcut: Shortcut | undefined): void => {
    const at = shortcut === undefined ? -1 : xml.indexOf(shortcut.endTag);
    if (shortcut === undefined || at === -1) return parser.write(xml);
    parser.write(xml.slice(0, at));
    const before = closed;
    parser.write(shortcut.endTag);
    const start = at + shortcut.endTag.length;
    // In a comment or CDATA, it only looked like a tag.
    const end = closed === before ? start : shortcut.take(xml, start);
    if (end > start) sinceTag = 0;
    parser.write(xml.slice(end));
  };

  let decoder: InstanceType<typeof TextDecoder> | undefined;
  let read = 0;
  for await (const chunk of zip.read(part)) {
    decoder ??= new TextDecoder(markedEncoding(chunk)?.replace('32', '16') ?? 'utf-8');
    if ((sinceTag += chunk.length) > MAX_TOKEN_LENGTH) throw damaged(`its part ${part} has an overlong text`);
    write(decoder.decode(chunk, { stream: true }), handler.shortcut);
    yield (read += chunk.length);
  }
  parser.end();
}

export async function readXml(
  zip: Zip,
  part: string,
  handler: XmlHandler,
  signal: AbortSignal | undefined,
): Promise<void> {
  const chunks = scanXml(zip, part, handler);
  while (!(await chunks.next()).done) signal?.throwIfAborted();
}

/** What the markup between two tags says. */
export function textOf(markup: string): string {
  return decodeEntities(withPlainLineEnds(markup));
}

/** saxen's own decoder breaks characters beyond the basic plane. */
export function decodeEntities(text: string): string {
  if (!text.includes('&')) return text;
  return text.replace(ENTITY, (whole, decimal?: string, hex?: string, name?: string) => {
    const code = decimal === undefined ? parseInt(hex ?? '', 16) : Number(decimal);
    return name === undefined
      ? code <= 0x10ffff
        ? String.fromCodePoint(code)
        : whole
      : (NAMED[name] ?? whole);
  });
}

function withPlainLineEnds(text: string): string {
  return text.includes('\r') ? text.replace(/\r\n?/g, '\n') : text;
}

function localName(name: string): string {
  return name.length === 1 ? name : name.slice(name.indexOf(':') + 1);
}
