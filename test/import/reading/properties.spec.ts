import { Readable } from 'node:stream';
import ExcelJS from 'exceljs';
import fc from 'fast-check';
import { seeded } from '../../support/seeded.js';
import { cellsOf, outcomeOf, partsOf, sheetOf, zipOf } from './files.js';

const text = fc
  .string({ unit: fc.constantFrom(...'ab1 ,;\t|"\'\n<&é茶😀'), maxLength: 8 })
  .filter((each) => each.trim() !== '');
const tableOf = <T>(cell: fc.Arbitrary<T>) =>
  fc.array(fc.array(cell, { minLength: 3, maxLength: 3 }), { minLength: 1, maxLength: 8 });

describe('what was written is read back', () => {
  it('from CSV', async () => {
    const dialect = fc.record({
      delimiter: fc.constantFrom(',', ';', '\t', '|'),
      end: fc.constantFrom('\n', '\r\n', '\r'),
      encoding: fc.constantFrom<BufferEncoding>('utf8', 'utf16le'),
      cut: fc.nat(100),
    });
    const property = fc.asyncProperty(
      tableOf(text),
      dialect,
      async (body, { delimiter, end, encoding, cut }) => {
        const rows = [['a', 'b', 'c'], ...body];
        const quoted = (cell: string) =>
          /[ ,;\t|"\n]/.test(cell) ? `"${cell.replaceAll('"', '""')}"` : cell;
        const bytes = Buffer.from(
          `\ufeff${rows.map((cells) => cells.map(quoted).join(delimiter)).join(end)}`,
          encoding,
        );
        expect(await cellsOf(Readable.from([bytes.subarray(0, cut), bytes.subarray(cut)]))).toEqual(rows);
      },
    );
    await fc.assert(property, seeded);
  });

  it('from XLSX that exceljs wrote', async () => {
    const cell = fc.oneof(
      text,
      fc.boolean(),
      fc.integer().map((cents) => cents / 100),
      fc.nat(2 ** 32).map((seconds) => new Date(seconds * 1000)),
    );
    const property = fc.asyncProperty(tableOf(cell), fc.boolean(), async (rows, useSharedStrings) => {
      const book = new ExcelJS.Workbook();
      book.addWorksheet('Data').addRows(rows);
      expect(await cellsOf(new Uint8Array(await book.xlsx.writeBuffer({ useSharedStrings })))).toEqual(rows);
    });
    await fc.assert(property, { ...seeded, numRuns: 40 });
  });
});

describe('a mutated file is read or refused', () => {
  const byte = fc.oneof(fc.nat(255), fc.constantFrom(...Buffer.from('<>/"&,\n\0')));
  const edits = fc.array(fc.record({ at: fc.nat(100_000), drop: fc.constantFrom(0, 1, 1, 1, 1, 9), byte }), {
    minLength: 1,
    maxLength: 3,
  });
  type Edits = { at: number; drop: number; byte: number }[];
  const mutate = (file: Buffer, list: Edits) =>
    list.reduce<Buffer>((bytes, edit) => {
      const at = edit.at % bytes.length;
      return Buffer.concat([bytes.subarray(0, at), Buffer.of(edit.byte), bytes.subarray(at + edit.drop)]);
    }, file);
  const csv = 'sku,name\r\n1,"Café, ""crème"""\r\n2,绿茶\r\n'.repeat(3);
  const parts = partsOf({
    sheets: {
      Data: `${sheetOf([['a', 1]])}<row r="2"><c r="A2" t="s"><v>0</v></c><c s="1"><v>9</v></c><c s="2"><v>9</v></c></row>`,
    },
    strings: ['<t>shared</t>'],
    formats: ['yyyy-mm-dd', '000'],
  });
  // Packed after the change, so that no checksum keeps it from the XML reader.
  const inPart = (list: Edits) => {
    const [name, xml] = Object.entries(parts)[list[0].at % 5];
    return zipOf({ ...parts, [name]: mutate(Buffer.from(xml), list).toString() }, false);
  };

  it.each<[string, (list: Edits) => Promise<Buffer>]>([
    ['UTF-8', async (list) => mutate(Buffer.from(csv), list)],
    ['UTF-16', async (list) => mutate(Buffer.from(`\ufeff${csv}`, 'utf16le'), list)],
    ['an archive', async (list) => mutate(await zipOf(parts), list)],
    ['a part of a workbook', inPart],
  ])('%s', async (_, fileOf) => {
    const property = fc.asyncProperty(edits, async (list) => {
      expect(await outcomeOf(cellsOf(await fileOf(list)))).toMatch(/^(?:read$|\w+: )/);
    });
    await fc.assert(property, seeded);
  });
});
