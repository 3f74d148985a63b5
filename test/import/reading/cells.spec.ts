import { readCells } from 'nestjs-rules/import';
import { all, cellsOf, sheetOf, workbookOf, xlsxOf } from './files.js';

describe('CSV', () => {
  it('numbers rows as a spreadsheet does', async () => {
    expect(await all(readCells(Buffer.from('sep=;\r\na;b\r\n\r\n"1\r\n2";3\r;\n4;5')))).toEqual([
      { row: 1, cells: ['a', 'b'] },
      { row: 3, cells: ['1\r\n2', '3'] },
      { row: 5, cells: ['4', '5'] },
    ]);
  });

  it.each([
    ['an inch mark', '5" nail,b', ['5" nail', 'b']],
    ['a space before a quote', 'a, "b, c"', ['a', 'b, c']],
    ['a quotation of two lines', '"""a\nb"" c",d', ['"a\nb" c', 'd']],
  ])('reads %s', async (_, text, cells) => {
    expect(await cellsOf(Buffer.from(text))).toEqual([cells]);
  });
});

describe('XLSX', () => {
  const strings = ['<t>shared</t>', '<r><t>ri</t></r><r><t>ch</t></r><rPh><t>hint</t></rPh>'];
  const formats = [14, 'yyyy-mm-dd hh:mm', '00000', '0.00 "days"', 'h:mm', '[[;;;;"'];
  const cellIn = async (xml: string, from1904 = false) =>
    (
      await cellsOf(await workbookOf({ sheets: { Data: `<row>${xml}</row>` }, strings, formats, from1904 }))
    )[0][0];

  it.each([
    ['shared text', '<c t="s"><v>0</v></c>', 'shared'],
    ['rich text', '<c t="s"><v>1</v></c>', 'rich'],
    ['inline text', '<c t="inlineStr"><is><t>&lt;&#x1F600;_x000D_</t></is></c>', '<😀\r'],
    ['a boolean', '<c t="b"><v>0</v></c>', false],
    ['a cached number', '<c><f>0.1+0.2</f><v>0.30000000000000004</v></c>', 0.3],
    ['a cached text', '<c t="str"><f>A2</f><v>007</v></c>', '007'],
    ['a formula without its value', '<c><f>A2</f></c>', { error: 'a formula without its value' }],
    ['an error', '<c t="e"><v>#N/A</v></c>', { error: '#N/A' }],
    ['a date', '<c s="1"><v>45720</v></c>', new Date('2025-03-04')],
    ['a date before the false leap day', '<c s="1"><v>59</v></c>', new Date('1900-02-28')],
    ['a date with a time', '<c s="2"><v>45720.75</v></c>', new Date('2025-03-04T18:00Z')],
    ['leading zeros', '<c s="3"><v>501</v></c>', '00501'],
    ['a number with a unit', '<c s="4"><v>1.5</v></c>', 1.5],
    ['a time', '<c s="5"><v>0.5</v></c>', '12:00:00'],
    ['a number with a broken format', '<c s="6"><v>7</v></c>', 7],
  ])('reads %s', async (_, xml, cell) => {
    expect(await cellIn(xml)).toEqual(cell);
  });

  it('reads dates counted from 1904', async () => {
    expect(await cellIn('<c s="1"><v>44258</v></c>', true)).toEqual(new Date('2025-03-04'));
  });

  it('keeps the places of sparse cells', async () => {
    const book = await workbookOf({
      sheets: { Data: '<row r="4"><c r="C4"><v>1</v></c><c r="XFD4"/></row>' },
    });
    expect(await all(readCells(book))).toEqual([{ row: 4, cells: [null, null, 1] }]);
  });

  it.each([
    [undefined, 2],
    ['third', 3],
    [1, 1],
  ])('reads the sheet %s', async (sheet, value) => {
    const sheets = { First: sheetOf([[1]]), Second: sheetOf([[2]]), Third: sheetOf([[3]]) };
    expect(await cellsOf(await workbookOf({ sheets, hidden: 'First' }), { sheet })).toEqual([[value]]);
  });
});

it('keeps characters whole across chunks', async () => {
  const rows = Array.from({ length: 6000 }, (_, index) => [
    `绿茶😀 & é${index}`,
    ` ${'茶'.repeat(index % 9)}.`,
  ]);
  const text = rows.map((cells) => cells.join(',')).join('\r\n');
  for (const file of [Buffer.from(text), Buffer.from(`\ufeff${text}`, 'utf16le'), await xlsxOf(rows)])
    expect(await cellsOf(file)).toEqual(rows);
});
