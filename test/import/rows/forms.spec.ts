import iconv from 'iconv-lite';
import { Min, NotBlank, Past } from 'nestjs-rules';
import { Column } from 'nestjs-rules/import';
import { outcomeOf, sheetOf, workbookOf, xlsxOf } from '../reading/files.js';
import { useImporter } from './importer.js';

class Product {
  @Column('Product name', { aliases: ['名称'] }) @NotBlank() name!: string;
  @Min(0) price!: number;
  @Past() since!: Date;
  @Column('Active') active!: boolean;
}
class Named {
  @Column('name', { aliases: ['名称'] }) @NotBlank() name!: string;
}

const importer = useImporter();
const product = { name: 'Café', price: 1234.5, since: new Date('2020-03-24'), active: true };
const header = 'Product name,price,since,Active';
const line = 'Café,1234.5,2020-03-24,true';
const clean = `${header}\n${line}\n`;

describe('the same product', () => {
  it.each<[string, string | Buffer]>([
    ['UTF-8', clean],
    ['a byte-order mark', `\ufeff${clean}`],
    ['UTF-16LE', iconv.encode(`\ufeff${clean}`, 'utf-16le')],
    ['UTF-16BE without a mark', iconv.encode(clean, 'utf-16be')],
    ['Windows-1252', iconv.encode(clean, 'windows-1252')],
    ['semicolons', clean.replaceAll(',', ';').replace('.', ',')],
    ['tabs', clean.replaceAll(',', '\t')],
    ['a sep= line', `sep=~\n${clean.replaceAll(',', '~')}`],
    ['CR', clean.replaceAll('\n', '\r')],
    ['CRLF', clean.replaceAll('\n', '\r\n')],
    ['titles and empty rows', `Prices; March; 2020\nprice\n\n${header}\n,,,\n \n${line}\n\n`],
    ['other headers', ' ACTIVE ,Since,PRICE,product_Name,Note\nTRUE,2020-03-24,1234.5,Café,x'],
    ['an alias', clean.replace('Product name', '名称')],
    ['a text formula', clean.replace('Café', '="Café"')],
    ...['"1,234.50"', '"1.234,5"', '"1\u00a0234,5"', "1'234.5", '1.2345E+3'].map(
      (price): [string, string] => [price, clean.replace('1234.5', price)],
    ),
    ...[
      '24/03/2020',
      '3/24/2020',
      '24.3.2020',
      '2020/3/24',
      '2020年3月24日',
      '24-Mar-2020',
      '"March 24, 2020"',
    ].map((date): [string, string] => [date, clean.replace('2020-03-24', date)]),
    ...['yes', 'Y', '1', '是'].map((word): [string, string] => [word, clean.replace('true', word)]),
  ])('with %s', async (_, file) => {
    expect(await importer.read(Product, file)).toEqual([product]);
  });

  it('in a workbook, behind a sheet of notes', async () => {
    const Data = `${sheetOf([header.split(',')])}<row><c t="s"><v>0</v></c><c><v>1234.5</v></c><c s="1"><v>43914</v></c><c t="b"><v>1</v></c></row>`;
    const book = await workbookOf({
      sheets: { Notes: sheetOf([['price', 'in euros']]), Data },
      strings: ['<t>Café</t>'],
      formats: [14],
    });
    expect(await importer.read(Product, book)).toEqual([product]);
    expect((await importer.run(Product, book)).warnings).toEqual([expect.stringContaining('"Data"')]);
  });
});

describe('legacy encodings', () => {
  const fileOf = (names: string[], encoding: string) =>
    iconv.encode(['name', ...names].join('\r\n'), encoding);

  it.each([
    ['gbk', ['绿茶饮料', '北京烤鸭大份', '手机充电器'], undefined],
    ['big5', ['綠茶飲料', '台北烤鴨大份', '手機充電器'], undefined],
    ['shift_jis', ['緑茶の飲み物', '東京タワー', '携帯の充電器'], undefined],
    ['gbk', ['绿茶'], 'zh-CN'],
    ['windows-1250', ['Łódź', 'Gdańsk'], 'pl'],
  ])('reads %s %j, and says so', async (encoding, names, locale) => {
    const file = fileOf(names, encoding);
    expect(await importer.read(Named, file, { locale })).toEqual(names.map((name) => ({ name })));
    expect((await importer.run(Named, file, { locale })).warnings).toEqual([
      expect.stringContaining('"encoding"'),
    ]);
  });

  it('tells one by the headers', async () => {
    expect(await importer.read(Named, iconv.encode('名称\n绿茶', 'gbk'))).toEqual([{ name: '绿茶' }]);
  });

  it.each([
    ['gbk', ['北京']],
    ['cp949', ['녹차 음료수', '서울특별시 강남구', '휴대폰 충전기']],
    ['windows-1251', ['Зелёный чай', 'Москва']],
  ])('asks for the option rather than guess %s', async (encoding, names) => {
    const file = fileOf(names, encoding);
    expect(await outcomeOf(importer.read(Named, file))).toMatch(/^unknownEncoding: .*"encoding"/);
    expect(await importer.read(Named, file, { encoding })).toEqual(names.map((name) => ({ name })));
  });
});

it.each([
  ['Product name,since,Active\na,b,c', /^missingColumn: .*"price"/],
  ['', /^missingColumn: .*empty/],
  [`${header},PRICE`, /^duplicateColumn: Columns B and E/],
  [`${header},Note`, /^unknownColumn: .*"Note"/],
])('refuses the header %j', async (file, refusal) => {
  expect(await outcomeOf(importer.read(Product, file, { unknown: 'reject' }))).toMatch(refusal);
});

it.each([
  ['a,#N/A,2020-03-24,true', 'B2:cellError'],
  ['1.23457E+15,1,2020-03-24,true', 'A2:cellError'],
  ['a,1,5,2020-03-24,true', ':extraCells'],
  ['a,-1,30/02/2020,perhaps', 'B2:min,C2:type,D2:type'],
  ['a,,2020-03-24,true', 'B2:required'],
])('fails the row %s', async (row, faults) => {
  expect(await importer.read(Product, `${header}\n${row}`)).toEqual([faults]);
});

it('takes a number as text, unless Excel has rounded it', async () => {
  expect(await importer.read(Named, await xlsxOf([['name'], [42], [4111111111111110]]))).toEqual([
    { name: '42' },
    'A3:cellError',
  ]);
});
