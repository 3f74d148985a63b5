import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { PassThrough, Writable } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import { setTimeout } from 'node:timers/promises';
import type { Type } from '@nestjs/common';
import { afterAll, describe, expect, it } from '@jest/globals';
import ExcelJS from 'exceljs';
import fc from 'fast-check';
import {
  AssertTrue,
  Email,
  Label,
  NotBlank,
  Omittable,
  OneOf,
  Positive,
  Sensitive,
  Size,
} from 'nestjs-rules';
import { Column, type RunOptions } from 'nestjs-rules/import';
import { cellsOf, xlsxOf } from './reading/files.js';
import { useImporter } from './rows/importer.js';

class Person {
  @Column('Name') @NotBlank() @Size({ min: 2 }) name!: string;
  @Column('E-mail') @Email() email!: string;
  @Omittable() @Positive() weight?: number;
  @Omittable() born?: Date;
}

const formats = ['xlsx', 'csv'] as const;
const importer = useImporter({ messages: { 'zh-CN': { 'item.size': '尺码' } } });
const folder = mkdtempSync(join(tmpdir(), 'report-'));
afterAll(() => rmSync(folder, { recursive: true }));

async function reportOf<T extends object>(
  type: Type<T>,
  file: string | Buffer,
  format: 'xlsx' | 'csv',
  options?: RunOptions<T>,
) {
  const to = new PassThrough();
  const [bytes] = await Promise.all([
    buffer(to),
    importer.run(type, file, { ...options, report: { to, format } }),
  ]);
  return bytes;
}

async function sheetIn(bytes: Buffer) {
  return (await new ExcelJS.Workbook().xlsx.load(bytes as never)).worksheets[0];
}

const FILE = 'Staff\n\nE-mail,Name,Note\nada@example.com,Ada,\nnope,Bob,keep me\n\ncy@example.com,,\n';

describe.each(formats)('a report as %s', (format) => {
  it('has the failed rows with their numbers, messages and unknown columns', async () => {
    const cells = await cellsOf(await reportOf(Person, FILE, format));
    expect(
      cells.map((row) =>
        row
          .map((cell) => String(cell ?? ''))
          .join('|')
          .replace(/\|+$/, ''),
      ),
    ).toEqual([
      '_row|_errors|E-mail|Name|Note',
      '5|E-mail must be an email address|nope|Bob|keep me',
      '7|Name is required|cy@example.com',
    ]);
  });

  it('fails in the same way when it comes back unmended, and does not grow', async () => {
    const file = 'Name,E-mail\n#N/A,a@example.com\n1.23457E+11,b@example.com\nLee,x@example.com,extra\n';
    const report = await reportOf(Person, file, format);
    expect(await importer.read(Person, report, { unknown: 'reject' })).toEqual([
      'C2:cellError',
      'C3:cellError',
      ':extraCells',
    ]);
    const again = await cellsOf(await reportOf(Person, report, format));
    expect(again.slice(0, 3)).toEqual((await cellsOf(report)).slice(0, 3));
  });

  it('keeps the meaning of cells that other rows had settled', async () => {
    class Lenient {
      @Column('Name') name!: string;
      @Column('weight') weight!: number;
      @Column('born') born!: Date;
    }
    const file =
      'Name;E-mail;weight;born\nAda;a@example.com;2,5;13/04/2025\nBob;x;1,234;03/04/2025\nCy;y;1.234;2025-01-02\n';
    expect(await importer.read(Lenient, await reportOf(Person, file, format))).toEqual([
      { name: 'Bob', weight: 1.234, born: new Date('2025-04-03') },
      { name: 'Cy', weight: 1234, born: new Date('2025-01-02') },
    ]);
  });

  it.each([undefined, 'de-DE', 'en-US'])(
    "keeps a workbook's numbers, dates and booleans under %s",
    async (locale) => {
      class Row {
        @Column('weight') weight!: number;
        @Column('seen') seen!: Date;
        @Column('on') on!: boolean;
      }
      class Refused extends Row {
        @AssertTrue() declare on: boolean;
      }
      const seen = new Date('2025-04-03T10:20:30Z');
      const book = new ExcelJS.Workbook();
      book
        .addWorksheet('a')
        .addRows([
          ['weight', 'seen', 'on'],
          [-1.234, seen, false],
        ])
        .at(1)!
        .getCell(2).numFmt = 'yyyy-mm-dd hh:mm:ss';
      const report = await reportOf(Refused, Buffer.from(await book.xlsx.writeBuffer()), format, { locale });
      expect(await importer.read(Row, report, { locale })).toEqual([{ weight: -1.234, seen, on: false }]);
    },
  );

  it('gives any text back as it was', async () => {
    class Note {
      @Column('text') text!: string;
    }
    class Refused extends Note {
      @NotBlank() other!: string;
    }
    const piece = fc.constantFrom(...`=+-@'",;|\n\t<>&a 名😀＝`, '_x0041_', ']]>', '\x01');
    const texts = fc.sample(fc.string({ unit: piece, minLength: 1, maxLength: 8 }), {
      seed: 6,
      numRuns: 400,
    });
    const book = await xlsxOf([
      ['text', 'other'],
      ...texts.map((text) => [text.replace('_x', '_x005F_x').replaceAll('\x01', '_x0001_')]),
    ]);
    const expected = await importer.read(Note, book);
    expect(expected.length).toBeGreaterThan(350);
    expect(await importer.read(Note, await reportOf(Refused, book, format))).toEqual(expected);
  });

  it('withholds sensitive cells, and refuses the row until they are typed again', async () => {
    class Login {
      @Email() email!: string;
      @Sensitive() @Omittable() password?: string;
    }
    const report = await reportOf(Login, 'email,password\nnope,hunter2\na,b@example.com,hunter3\n', format);
    expect(JSON.stringify(await cellsOf(report))).not.toContain('hunter');
    expect((await importer.read(Login, report))[0]).toContain('D2:cellError');
  });

  it('is only a header for a clean file', async () => {
    expect(await cellsOf(await reportOf(Person, 'Name,E-mail\nAda,a@example.com\n', format))).toEqual([
      ['_row', '_errors', 'Name', 'E-mail'],
    ]);
  });

  it('fails the import if its stream fails', async () => {
    const to = new Writable({ write: (_chunk, _encoding, done) => done(new Error('disk full')) });
    const file = `Name,E-mail\n${'a,b\n'.repeat(20_000)}`;
    await expect(importer.run(Person, file, { report: { to, format } })).rejects.toThrow('disk full');
  });

  it('holds the import back while nothing reads it, until the signal fires', async () => {
    const file = `Name,E-mail\n${Array.from({ length: 100_000 }, (_, row) => `${Math.sin(row)},b\n`).join('')}`;
    const stop = new AbortController();
    const to = new PassThrough();
    let total = 0;
    const run = importer.run(Person, file, {
      report: { to, format },
      signal: stop.signal,
      onProgress: (progress) => (total = progress.total),
    });
    for (let before = -1; before !== total; await setTimeout(200)) before = total;
    stop.abort(new Error('stopped'));
    await expect(run).rejects.toThrow('stopped');
    expect(total).toBeLessThan(100_000);
    expect(to.destroyed).toBe(true);
  });
});

describe('a report', () => {
  const formulas = ['=1+1', '+1', '-1+2', '@SUM(A1)'];
  const file = `Name,E-mail,=header\n${formulas.map((text) => `${text},${text},\n`).join('')}`;

  it('marks bad cells in a workbook, and holds no formula', async () => {
    const sheet = await sheetIn(await reportOf(Person, file, 'xlsx'));
    expect(sheet.getColumn(3).values.slice(2)).toEqual(formulas);
    expect(sheet.getCell('E1').value).toBe('=header');
    expect(sheet.getCell('D2').fill).toMatchObject({ fgColor: { argb: 'FFFFC7CE' } });
    expect(sheet.getCell('C2').fill).toMatchObject({ pattern: 'none' });
    expect(sheet.getCell('C2').numFmt).toBe('@');
  });

  it('starts no CSV cell as a formula', async () => {
    const cells = await cellsOf(await reportOf(Person, file, 'csv'));
    expect(cells.map((row) => row[2])).toEqual(['Name', ...formulas.map((text) => `'${text}`)]);
    expect(cells[0][4]).toBe("'=header");
  });

  it("keeps a CSV's delimiter, and can be mended", async () => {
    const report = (await reportOf(Person, 'Name;E-mail\nBob;nope\n', 'csv')).toString();
    expect(report).toBe('\ufeff_row;_errors;Name;E-mail\r\n2;E-mail must be an email address;Bob;nope\r\n');
    expect(await importer.run(Person, report.replace('nope', 'b@example.com'))).toEqual({
      total: 1,
      valid: 1,
      invalid: 0,
      warnings: [],
    });
  });

  it('keeps its meaning when a spreadsheet of any locale saves the CSV as a workbook', async () => {
    class Payment {
      @Column('on', { format: 'dd/MM/yy' }) on!: Date;
      @Column('sum', { format: '#.##0,00' }) sum!: number;
      @Column('phone') phone!: string;
    }
    class Refused extends Payment {
      @Size({ min: 9 }) declare phone: string;
    }
    const [header, row] = await cellsOf(await reportOf(Refused, 'on;sum;phone\n03/04/25;1.234;+49\n', 'csv'));
    expect(row.slice(2)).toEqual(['2025-04-03', '1234', "'+49"]);
    expect(await importer.read(Payment, await xlsxOf([header, row] as string[][]))).toEqual([
      { on: new Date('2025-04-03'), sum: 1234, phone: '+49' },
    ]);
  });

  it('goes to a path in the format of its extension, even that of the file itself', async () => {
    const path = join(folder, 'same.csv');
    writeFileSync(path, FILE);
    await importer.service().run(Person, path, { report: path });
    expect(readFileSync(path, 'utf8')).toMatch(/^\ufeff_row,_errors,E-mail/);
    rmSync(path);
  });

  it.each(formats.flatMap((format) => [0, 50].map((ms) => [format, ms] as const)))(
    'leaves no %s file when the import fails after %d ms',
    async (format, ms) => {
      const onBatch = () => setTimeout(ms).then(() => Promise.reject(new Error('no database')));
      await expect(
        importer.run(Person, FILE, { report: join(folder, `a.${format}`), onBatch }),
      ).rejects.toThrow('no database');
      expect(readdirSync(folder)).toEqual([]);
    },
  );

  it('leaves its stream alone when the file is refused', async () => {
    const to = new PassThrough();
    await expect(importer.run(Person, 'a,b\n', { report: to })).rejects.toMatchObject({
      code: 'missingColumn',
    });
    expect([to.destroyed, to.writableEnded]).toEqual([false, false]);
  });

  it.each([
    ['errors', /must be a path that ends in/],
    [true, /must be a path that ends in/],
    [{ to: 'a.csv', format: 'pdf' }, /'xlsx' or 'csv'/],
    [join(folder, 'missing', 'a.csv'), /ENOENT/],
  ])('is refused before any row is handed on: %j', async (report, message) => {
    const onBatch = () => Promise.reject(new Error('too late'));
    await expect(importer.run(Person, FILE, { report: report as string, onBatch })).rejects.toThrow(message);
  });

  it('still takes the modes of other calls', async () => {
    const counts: number[] = [];
    const onInvalid = ({ violations }: { violations: unknown[] }) => counts.push(violations.length);
    await importer.run(Person, 'Name,E-mail\nx,y\n', { onInvalid });
    await importer.run(Person, 'Name,E-mail\nx,y\n', { onInvalid, report: 'first' });
    await importer.run(Person, 'Name,E-mail\nx,y\n', {
      onInvalid,
      report: { to: new PassThrough().resume(), violations: 'first' },
    });
    expect(counts).toEqual([2, 1, 1]);
  });
});

describe('a template', () => {
  class Item {
    @Column('Code') @NotBlank() code!: string;
    @Label('{item.size}') @Omittable() @OneOf(['S', 'M', 'L']) size?: string;
    @Omittable() @Positive() price?: number;
  }

  it('marks required columns, keeps text as text and offers choices', async () => {
    const template = await importer.service().template(Item, { locale: 'zh-CN' });
    const sheet = await sheetIn(template);
    expect(await cellsOf(template)).toEqual([['Code', '尺码', 'price']]);
    expect([sheet.getCell('A1').fill, sheet.getCell('B1').fill]).toMatchObject([
      { pattern: 'solid' },
      { pattern: 'none' },
    ]);
    expect([sheet.getColumn(1).numFmt, sheet.getColumn(3).numFmt]).toEqual(['@', undefined]);
    expect(sheet.getCell('B2').dataValidation).toMatchObject({ type: 'list', formulae: ['"S,M,L"'] });
  });

  it('can be filled in and imported', async () => {
    const template = await importer.service().template(Person, { format: 'csv', locale: 'de-DE' });
    expect(await importer.read(Person, `${template}Ada;a@example.com;2,5;\r\n`)).toEqual([
      { name: 'Ada', email: 'a@example.com', weight: 2.5 },
    ]);
  });
});
