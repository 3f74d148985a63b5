import { writeFile } from 'node:fs/promises';
import yazl from 'yazl';
import { streamOf } from './chunks.js';
import { rowsOf, type Value } from './rows.js';

const PROLOG = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\r\n';
const SCHEMAS = 'http://schemas.openxmlformats.org';
const MAIN = `xmlns="${SCHEMAS}/spreadsheetml/2006/main"`;
const RELATIONS = `${SCHEMAS}/officeDocument/2006/relationships`;
const EXTENSION = 'xmlns:x14ac="http://schemas.microsoft.com/office/spreadsheetml/2009/9/ac"';
const DAY = 86_400_000;
const DAYS_TO_1970 = 25_569;

const WORKBOOK = `<workbook ${MAIN} xmlns:r="${RELATIONS}"><workbookPr/><sheets><sheet name="Customers" sheetId="1" r:id="rId1"/></sheets></workbook>`;
const STYLES = `<styleSheet ${MAIN}><fonts><font/></fonts><fills><fill><patternFill patternType="none"/></fill></fills><borders><border/></borders><cellXfs><xf numFmtId="0"/><xf numFmtId="14" applyNumberFormat="1"/></cellXfs></styleSheet>`;

/** With `shared` strings, the markup follows Excel's; `inline` ones are what streaming exporters write. */
export function writeXlsx(path: string, count: number, strings: 'shared' | 'inline'): Promise<void> {
  const table = strings === 'shared' ? new Map<string, number>() : undefined;
  const parts = {
    worksheet: 'worksheets/sheet1.xml',
    styles: 'styles.xml',
    ...(table && { sharedStrings: 'sharedStrings.xml' }),
  };
  const zip = new yazl.ZipFile();
  const add = (name: string, xml: string) => zip.addBuffer(Buffer.from(PROLOG + xml), name);
  add('[Content_Types].xml', contentTypesOf({ 'sheet.main': 'workbook.xml', ...parts }));
  add('_rels/.rels', relationsOf({ officeDocument: 'xl/workbook.xml' }));
  add('xl/workbook.xml', WORKBOOK);
  add('xl/_rels/workbook.xml.rels', relationsOf(parts));
  add('xl/styles.xml', STYLES);
  zip.addReadStreamLazy('xl/worksheets/sheet1.xml', (give) => give(null, streamOf(sheetOf(count, table))));
  // Lazy, since the table is full only when the sheet has been written.
  if (table) zip.addReadStreamLazy('xl/sharedStrings.xml', (give) => give(null, streamOf(stringsOf(table))));
  zip.end();
  return writeFile(path, zip.outputStream);
}

function contentTypesOf(parts: Record<string, string>): string {
  const overrides = Object.entries(parts).map(
    ([kind, part]) =>
      `<Override PartName="/xl/${part}" ContentType="application/vnd.openxmlformats-officedocument.spreadsheetml.${kind}+xml"/>`,
  );
  return `<Types xmlns="${SCHEMAS}/package/2006/content-types"><Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>${overrides.join('')}</Types>`;
}

function relationsOf(parts: Record<string, string>): string {
  const relations = Object.entries(parts).map(
    ([kind, part], index) =>
      `<Relationship Id="rId${index + 1}" Type="${RELATIONS}/${kind}" Target="${part}"/>`,
  );
  return `<Relationships xmlns="${SCHEMAS}/package/2006/relationships">${relations.join('')}</Relationships>`;
}

function* sheetOf(count: number, table: Map<string, number> | undefined): Generator<string> {
  const layout = table ? ' spans="1:8" x14ac:dyDescent="0.25"' : '';
  let row = 0;
  yield `${PROLOG}<worksheet ${MAIN} ${EXTENSION}><sheetData>`;
  for (const values of rowsOf(count)) {
    row++;
    const cells = values.map(
      (value, column) => `<c r="${'ABCDEFGH'[column]}${row}"${restOf(value, table)}</c>`,
    );
    yield `<row r="${row}"${layout}>${cells.join('')}</row>`;
  }
  yield '</sheetData></worksheet>';
}

/** What follows a cell's reference. */
function restOf(value: Value, table: Map<string, number> | undefined): string {
  if (value instanceof Date) return ` s="1"><v>${value.getTime() / DAY + DAYS_TO_1970}</v>`;
  if (typeof value === 'boolean') return ` t="b"><v>${Number(value)}</v>`;
  // Excel writes 17 digits, as in 0.56999999999999995.
  if (typeof value === 'number') return `><v>${value.toPrecision(17).replace(/\.?0+$/, '')}</v>`;
  if (table === undefined) return ` t="inlineStr"><is><t>${value}</t></is>`;
  if (!table.has(value)) table.set(value, table.size);
  return ` t="s"><v>${table.get(value)}</v>`;
}

function* stringsOf(table: Map<string, number>): Generator<string> {
  yield `${PROLOG}<sst ${MAIN} uniqueCount="${table.size}">`;
  for (const text of table.keys()) yield `<si><t>${text}</t></si>`;
  yield '</sst>';
}
