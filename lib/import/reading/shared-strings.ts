import { pastLimit, type Reading } from './options.js';
import { readXml, textOf } from './xml.js';
import { damaged, type Zip } from './zip.js';

const PAGE_TEXTS = 512;
const ESCAPE = /_x([\da-f]{4})_/gi;
const PLAIN_STRING = /<si><t(?: xml:space="preserve")?>([^<]*)<\/t><\/si>/y;

/** Collects the text of a shared or inline string: all its runs, without phonetic hints. */
export class RichText {
  private text = '';
  private isInText = false;
  private isPhonetic = false;

  constructor(
    private readonly tooLong: () => Error,
    private readonly maxLength: number,
  ) {}

  open(name: string): void {
    if (name === 't') this.isInText = !this.isPhonetic;
    else if (name === 'rPh') this.isPhonetic = true;
  }

  close(name: string): void {
    if (name === 't') this.isInText = false;
    else if (name === 'rPh') this.isPhonetic = false;
  }

  add(text: string): void {
    // An escape takes seven characters for one.
    if (this.isInText && (this.text += text).length > this.maxLength * 7) throw this.tooLong();
  }

  /** Gives what was collected, or the `whole` text of a string that has no runs. */
  take(whole = this.text): string {
    const text = unescapeText(whole);
    this.text = '';
    if (text.length > this.maxLength) throw this.tooLong();
    return text;
  }
}

export function unescapeText(text: string): string {
  return text.includes('_x')
    ? text.replace(ESCAPE, (_, hex: string) => String.fromCharCode(parseInt(hex, 16)))
    : text;
}

interface Page {
  readonly bytes: Buffer;
  /** Where each text starts, and where the last one ends. */
  readonly bounds: Uint32Array;
}

/** A workbook's table of texts, kept as UTF-8 outside the heap: millions of strings would take several times the room. */
export class SharedStrings {
  private readonly pages: Page[] = [];
  private readonly unpaged: string[] = [];
  private count = 0;

  static async read(zip: Zip, part: string | undefined, { limits, signal }: Reading): Promise<SharedStrings> {
    const strings = new SharedStrings();
    const rich = new RichText(() => pastLimit(limits, 'maxCellLength'), limits.maxCellLength);
    const close = (name: string): void => (name === 'si' ? strings.add(rich.take()) : rich.close(name));
    const take = (xml: string, start: number): number => {
      let end = (PLAIN_STRING.lastIndex = start);
      for (let found = PLAIN_STRING.exec(xml); found !== null; found = PLAIN_STRING.exec(xml)) {
        strings.add(rich.take(textOf(found[1])));
        end = PLAIN_STRING.lastIndex;
      }
      return end;
    };
    if (part !== undefined)
      await readXml(
        zip,
        part,
        {
          open: (name) => rich.open(name),
          close,
          text: (text) => rich.add(text),
          shortcut: { endTag: '</si>', take },
        },
        signal,
      );
    strings.closePage();
    return strings;
  }

  get(index: number): string {
    if (!(Number.isInteger(index) && index >= 0 && index < this.count))
      throw damaged('a cell names a text that is not there');
    const { bytes, bounds } = this.pages[Math.floor(index / PAGE_TEXTS)];
    const at = index % PAGE_TEXTS;
    return bytes.toString('utf8', bounds[at], bounds[at + 1]);
  }

  private add(text: string): void {
    this.count++;
    if (this.unpaged.push(text) === PAGE_TEXTS) this.closePage();
  }

  private closePage(): void {
    const texts = this.unpaged.splice(0);
    const bytes = Buffer.allocUnsafeSlow(texts.reduce((size, text) => size + Buffer.byteLength(text), 0));
    const bounds = new Uint32Array(texts.length + 1);
    texts.forEach((text, at) => (bounds[at + 1] = bounds[at] + bytes.write(text, bounds[at])));
    this.pages.push({ bytes, bounds });
  }
}
