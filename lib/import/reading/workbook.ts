import { posix } from 'node:path';
import { ImportError } from '../import.error.js';
import type { Reading } from './options.js';
import { type Attributes, decodeEntities, readXml } from './xml.js';
import { damaged, type Zip } from './zip.js';

/** The names of the parts that reading a sheet takes. */
export interface Workbook {
  /** The one that was asked for, else all that are not hidden. */
  readonly sheets: readonly Sheet[];
  readonly strings: string | undefined;
  readonly styles: string | undefined;
  readonly from1904: boolean;
}

interface Relation {
  readonly id: string | undefined;
  readonly kind: string;
  readonly part: string;
}

export interface Sheet {
  readonly name: string;
  readonly hidden: boolean;
  readonly part: string;
}

const MAX_SMALL_PART = 1 << 24;

export async function readWorkbook(zip: Zip, reading: Reading): Promise<Workbook> {
  const main =
    (await relationsOf(zip, '', reading)).find(({ kind }) => kind === 'officeDocument')?.part ??
    'xl/workbook.xml';
  const name = main.slice(main.lastIndexOf('/') + 1).toLowerCase();
  if (!name.includes('workbook') || !name.endsWith('.xml') || zip.sizeOf(main) === undefined) {
    throw new ImportError(
      'unsupportedFile',
      'The file is a zip archive but no XLSX workbook. Save it as .xlsx or .csv.',
    );
  }
  const relations = await relationsOf(zip, main, reading);
  const sheets: Sheet[] = [];
  let from1904 = false;
  await readSmallPart(zip, main, reading, (name, attributes) => {
    if (name === 'workbookPr') from1904 ||= ['1', 'true'].includes(attributes.date1904 ?? '');
    if (name !== 'sheet') return;
    const id = Object.entries(attributes).find(([key]) => key.endsWith(':id'))?.[1];
    const relation = relations.find((each) => each.id === id && each.kind === 'worksheet');
    const hidden = /hidden/i.test(attributes.state ?? '');
    if (relation !== undefined)
      sheets.push({ name: decodeEntities(attributes.name ?? ''), hidden, part: relation.part });
  });
  const partOf = (kind: string): string | undefined =>
    relations.find((each) => each.kind === kind && zip.sizeOf(each.part) !== undefined)?.part;
  return {
    sheets: candidatesAmong(sheets, reading),
    strings: partOf('sharedStrings'),
    styles: partOf('styles'),
    from1904,
  };
}

/** For the parts whose every element is kept in memory. */
export function readSmallPart(
  zip: Zip,
  part: string,
  reading: Reading,
  open: (name: string, attributes: Attributes) => void,
  close?: (name: string) => void,
): Promise<void> {
  if ((zip.sizeOf(part) ?? 0) > MAX_SMALL_PART) throw damaged(`its part ${part} is far too large`);
  return readXml(zip, part, { open: (name, attributes) => open(name, attributes()), close }, reading.signal);
}

function candidatesAmong(sheets: readonly Sheet[], { sheet: wanted }: Reading): readonly Sheet[] {
  if (sheets.length === 0) throw damaged('it has no sheet');
  const visible = sheets.filter(({ hidden }) => !hidden);
  if (wanted === undefined) return visible.length > 0 ? visible : sheets;
  const found =
    typeof wanted === 'number'
      ? sheets[wanted - 1]
      : sheets.find(({ name }) => name.toLowerCase() === wanted.toLowerCase());
  if (found !== undefined) return [found];
  throw new ImportError(
    'unknownSheet',
    `There is no sheet "${wanted}". The workbook has: ${sheets
      .slice(0, 20)
      .map(({ name }) => name)
      .join(', ')}.`,
  );
}

async function relationsOf(zip: Zip, part: string, reading: Reading): Promise<Relation[]> {
  const folder = posix.dirname(part);
  const list = posix.join(folder, '_rels', `${posix.basename(part)}.rels`);
  const relations: Relation[] = [];
  if (zip.sizeOf(list) === undefined) return relations;
  await readSmallPart(zip, list, reading, (name, { Id: id, Type: type = '', Target: target = '' }) => {
    if (name !== 'Relationship') return;
    relations.push({
      id,
      kind: posix.basename(type),
      part: posix.resolve('/', folder, decodeEntities(target)).slice(1),
    });
  });
  return relations;
}
