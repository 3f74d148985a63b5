import { parse } from 'csv-parse/sync';
import fc from 'fast-check';
import { readCells } from 'nestjs-rules/import';
import { all, cellsOf, outcomeOf, partsOf, zipOf } from './files.js';

const CHUNK = 65_536;

describe('the shortcut past the CSV parser', () => {
  const piece = fc.constantFrom('a', 'é', '😀', ' ', ',', ',', '\n', '\r\n', '\r', '"', '""', '"b,\n""c"');
  const DIALECT = { record_delimiter: ['\r\n', '\n', '\r'], relax_column_count: true, relax_quotes: true };

  function parsed(text: string): string[][] | undefined {
    try {
      return parse(text, DIALECT);
    } catch {
      return undefined;
    }
  }

  it('reads what the parser reads, wherever a chunk ends', async () => {
    const head = `${'x'.repeat(1023)}\n`.repeat(CHUNK / 1024);
    await fc.assert(
      fc.asyncProperty(fc.array(piece, { maxLength: 16 }), fc.nat(30), async (pieces, early) => {
        // Three quotes in a row turn off the guess at runaway cells, which the parser does not make.
        const text = `""""\n${head.slice(5 + early)}${pieces.join('')}`;
        fc.pre(!text.includes(', "'));
        const reading = all(readCells(Buffer.from(text), { delimiter: ',' }));
        const expected = parsed(text)
          ?.map((cells, index) => ({ row: index + 1, cells }))
          .filter(({ cells }) => cells.join('').trim() !== '');
        if (expected === undefined) expect(await outcomeOf(reading)).toMatch(/^corruptFile/);
        else expect(await reading).toEqual(expected);
      }),
      { numRuns: 500 },
    );
  });

  it('counts its rows in the number of a damaged one', async () => {
    const file = Buffer.from(`${'a,b\n'.repeat(40_000)}a,"b\n`);
    expect(await outcomeOf(cellsOf(file))).toContain('row 40001 ');
  });
});

describe('the shortcut past the XML parser', () => {
  const CELLS = [
    '/>',
    '></c>',
    '><v></v></c>',
    '><v>0.56999999999999995</v></c>',
    ' s="1"><v>45720</v></c>',
    ' t="b"><v>1</v></c>',
    ' t="e"><v>#N/A</v></c>',
    '><f>A1&gt;1</f></c>',
    '><f t="shared" si="0"/><v>2</v></c>',
    ' t="str"><f>A1</f><v></v></c>',
    ' t="str"><v>a&amp;b_x000A_</v></c>',
    ' t="inlineStr"><is><t xml:space="preserve"> &lt;\r\n_x000D_</t></is></c>',
    ' t="inlineStr"><is><r><t>rich</t></r></is></c>',
    ...[0, 1, 2, 3].map((index) => ` t="s"><v>${index}</v></c>`),
  ];
  const strings = ['<t>a</t>', '<t xml:space="preserve"> &amp;\r\n_x0041_</t>', '<t></t>', '<r><t>b</t></r>'];

  async function read(rows: string, respell = (xml: string) => xml) {
    const parts = Object.entries(partsOf({ sheets: { Data: rows }, strings, formats: [14] }));
    return all(readCells(await zipOf(Object.fromEntries(parts.map(([name, xml]) => [name, respell(xml)])))));
  }

  it('reads what the parser reads', async () => {
    const rowOf = (cells: string[], at: number) =>
      `<row r="${at + 1}" spans="1:4">${cells.map((rest, column) => `<c r="${'ABDE'[column]}${at + 1}"${rest}`).join('')}</row>`;
    await fc.assert(
      fc.asyncProperty(fc.array(fc.array(fc.constantFrom(...CELLS), { maxLength: 4 })), async (rows) => {
        const xml = rows.map(rowOf).join('');
        expect(await read(xml)).toEqual(await read(xml, (part) => part.replace(/<\/(row|si)>/g, '</$1 >')));
      }),
    );
  });

  it('leaves out rows in a comment', async () => {
    const row = (number: number) => `<row r="${number}"><c r="A${number}"><v>1</v></c></row>`;
    expect(await read(`<!--${row(1)}${row(2)}-->${row(3)}`)).toEqual([{ row: 3, cells: [1] }]);
  });
});
