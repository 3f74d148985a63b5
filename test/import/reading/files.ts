import { buffer } from 'node:stream/consumers';
import { type Cell, ImportError, type ImportSource, readCells, type ReadOptions } from 'nestjs-rules/import';
import yazl from 'yazl';

export function zipOf(parts: Record<string, string>, compress = true): Promise<Buffer> {
  const zip = new yazl.ZipFile();
  const options = { compress, mtime: new Date(2025, 0, 1) };
  for (const [name, text] of Object.entries(parts)) zip.addBuffer(Buffer.from(text), name, options);
  zip.end();
  return buffer(zip.outputStream);
}

export interface Book {
  /** The XML of each sheet's rows, by its name. */
  sheets: Record<string, string>;
  hidden?: string;
  /** The XML within each shared string. */
  strings?: string[];
  /** A cell's `s` counts these from 1. A number is a built-in format. */
  formats?: (string | number)[];
  from1904?: boolean;
}

export function partsOf({
  sheets,
  hidden,
  strings = [],
  formats = [],
  from1904 = false,
}: Book): Record<string, string> {
  const names = Object.keys(sheets);
  const relation = (id: string, kind: string) =>
    `<Relationship Id="${id}" Type="relationships/${kind}" Target="${id}.xml"/>`;
  const listed = names.map(
    (name, at) => `<sheet name="${name}" state="${name === hidden ? 'hidden' : 'visible'}" r:id="s${at}"/>`,
  );
  const codes = formats.map((code, at) =>
    typeof code === 'string' ? `<numFmt numFmtId="${164 + at}" formatCode="${escapeXml(code)}"/>` : '',
  );
  const styles = formats.map((code, at) => `<xf numFmtId="${typeof code === 'string' ? 164 + at : code}"/>`);
  return {
    'xl/workbook.xml': `<workbook><workbookPr date1904="${from1904}"/><sheets>${listed.join('')}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': `<Relationships>${names.map((_, at) => relation(`s${at}`, 'worksheet')).join('')}${relation('strings', 'sharedStrings')}${relation('styles', 'styles')}</Relationships>`,
    'xl/strings.xml': `<sst>${strings.map((xml) => `<si>${xml}</si>`).join('')}</sst>`,
    'xl/styles.xml': `<styleSheet><numFmts>${codes.join('')}</numFmts><cellXfs><xf/>${styles.join('')}</cellXfs></styleSheet>`,
    ...Object.fromEntries(
      names.map((name, at) => [
        `xl/s${at}.xml`,
        `<worksheet><sheetData>${sheets[name]}</sheetData></worksheet>`,
      ]),
    ),
  };
}

export const workbookOf = (book: Book) => zipOf(partsOf(book));

export function sheetOf(rows: (string | number)[][]): string {
  const cell = (value: string | number) =>
    typeof value === 'number'
      ? `<c><v>${value}</v></c>`
      : `<c t="inlineStr"><is><t>${escapeXml(value)}</t></is></c>`;
  return rows.map((cells) => `<row>${cells.map(cell).join('')}</row>`).join('');
}

export const xlsxOf = (rows: (string | number)[][]) => workbookOf({ sheets: { Data: sheetOf(rows) } });

export async function all<T>(items: AsyncIterable<T>): Promise<T[]> {
  const list: T[] = [];
  for await (const item of items) list.push(item);
  return list;
}

export async function cellsOf(source: ImportSource, options?: ReadOptions): Promise<Cell[][]> {
  return (await all(readCells(source, options))).map(({ cells }) => cells);
}

/** `code: message` of the refusal, or `read`. Any other error is thrown. */
export async function outcomeOf(work: Promise<unknown>): Promise<string> {
  try {
    await work;
    return 'read';
  } catch (error) {
    if (error instanceof ImportError) return `${error.code}: ${error.message}`;
    throw error;
  }
}

function escapeXml(text: string): string {
  return text.replace(/[&<>"]/g, (mark) => `&#${mark.charCodeAt(0)};`);
}
