import { mkdtempSync, rmSync } from 'node:fs';
import { request } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import multipart from '@fastify/multipart';
import { Body, Controller, Post, UseInterceptors } from '@nestjs/common';
import { FileFieldsInterceptor, FileInterceptor } from '@nestjs/platform-express';
import { afterAll, describe, expect, it } from '@jest/globals';
import type { FastifyInstance } from 'fastify';
import { NotBlank, Positive, type RuleContext, Satisfies, Size, UseRules, ValidatedBy } from 'nestjs-rules';
import { Column, RowUpload, RulesImportModule, UploadedRows } from 'nestjs-rules/import';
import { platforms, type RunningApp, startUpError, useApp } from '../support/application.js';
import { documentOf } from '../swagger/document.js';
import { xlsxOf } from './reading/files.js';

const isAllowed = (sku: string, { request }: RuleContext) =>
  (request as { headers: Record<string, string> }).headers['x-banned'] !== sku;

class Line {
  @Column('SKU') @NotBlank() @Satisfies(isAllowed) sku!: string;
  @Column('Count') @Positive() count!: number;
}

let ended: (outcome: unknown) => void = () => undefined;
let started: () => void = () => undefined;

@Controller()
class Lines {
  @Post('all') all(@UploadedRows(Line) lines: Line[]) {
    return { lines, bound: lines.every((line) => line instanceof Line) };
  }
  @Post('few') few(@UploadedRows(Line, { field: 'sheet' }) @UseRules(Size({ max: 1 })) lines: Line[]) {
    return lines;
  }
  @Post('run') async run(@UploadedRows(Line) upload: RowUpload<Line>) {
    const run = upload.run({ onBatch: () => started() });
    run.then(ended, ended);
    return run;
  }
  @Post('each') async each(@UploadedRows(Line) upload: RowUpload<Line>) {
    const seen = [];
    for await (const { row, ok } of upload) seen.push([row, ok]);
    return { seen, again: await upload.run().catch((error: Error) => error.message) };
  }
  @Post('unread') unread(@UploadedRows(Line) _upload: RowUpload<Line>) {
    return 'fine';
  }
}

const GOOD = Buffer.from('SKU,Count\na,1\nb,2\n');
const BAD = Buffer.from('SKU,Count\na,1\nb,-2\n\n,3\n');
const PART = '--b\r\nContent-Disposition: form-data; name="file"; filename="a.csv"\r\n\r\n';
const LINES = [
  { sku: 'a', count: 1 },
  { sku: 'b', count: 2 },
];
const rows = (count: number, row: string) => Buffer.from(`SKU,Count\n${`${row}\n`.repeat(count)}`);
const send = (app: RunningApp, path: string, file: Buffer, field = 'file') =>
  app.http.post(path).attach(field, file, 'a.csv');
const onFastify =
  (options = {}) =>
  async (instance: unknown) => {
    await (instance as FastifyInstance).register(multipart, options);
    (instance as FastifyInstance).addContentTypeParser('text/csv', (_request, _body, done) => done(null));
  };

describe.each(platforms)('@UploadedRows on %s', (platform) => {
  const app = useApp(platform, {
    controllers: [Lines],
    imports: [RulesImportModule.forRoot({ limits: { maxFileBytes: 5_000_000 } })],
    rules: { locale: 'auto' },
    prepare: platform === 'fastify' ? onFastify() : undefined,
  });

  it('gives an array all rows, of a CSV or a workbook', async () => {
    for (const file of [
      GOOD,
      await xlsxOf([
        ['SKU', 'Count'],
        ['a', 1],
        ['b', 2],
      ]),
    ])
      expect((await send(app, '/all', file).field('note', 'x').attach('other', BAD, 'b.csv')).body).toEqual({
        lines: LINES,
        bound: true,
      });
  });

  it('takes the body itself as the file', async () => {
    expect((await app.http.post('/all').type('text/csv').send(GOOD.toString())).body.lines).toEqual(LINES);
  });

  it('never takes replacement characters for text', async () => {
    const { body } = await app.http
      .post('/all')
      .type('text/plain')
      .serialize((bytes) => bytes)
      .send(Buffer.from('SKU,Count\nMüller,1', 'latin1'));
    expect(body.lines?.[0].sku ?? body.code).toBe(platform === 'express' ? 'Müller' : 'unknownEncoding');
  });

  it('is described to Swagger', () => {
    const { requestBody, responses } = documentOf(app).paths['/few'].post;
    expect(requestBody.content['multipart/form-data'].schema).toEqual({
      type: 'object',
      properties: { sheet: { type: 'string', format: 'binary' } },
      required: ['sheet'],
    });
    expect(Object.keys(responses)).toEqual(['201', '400']);
  });

  it('refuses bad rows with their places', async () => {
    const { status, body } = await send(app, '/all', BAD);
    expect(status).toBe(400);
    expect(body.errors).toEqual([
      {
        path: 'count',
        code: 'positive',
        message: 'Row 3: Count must be greater than 0',
        params: {},
        in: 'body',
        row: 3,
        column: 'Count',
        cell: 'B3',
      },
      {
        path: 'sku',
        code: 'required',
        message: 'Row 5: SKU is required',
        params: {},
        in: 'body',
        row: 5,
        column: 'SKU',
        cell: 'A5',
      },
    ]);
  });

  it('hands the request to rules and messages', async () => {
    const { body } = await send(app, '/all', GOOD).set('x-banned', 'b').set('accept-language', 'zh-CN');
    expect(body.message).toEqual([expect.stringMatching(/^第 3 行：/)]);
  });

  it('cuts a long list of violations, and still answers a large upload', async () => {
    const { body } = await send(app, '/all', rows(90_000, 'a-rather-long-name-for-a-product,-1'));
    expect([body.errors.length, body.truncated]).toEqual([100, true]);
  });

  it('lets @UseRules judge the array', async () => {
    expect((await send(app, '/few', GOOD, 'sheet')).body.errors).toMatchObject([{ code: 'size' }]);
  });

  it('bounds an array, but not a RowUpload', async () => {
    const file = rows(100_001, 'a-longer-name,1');
    expect((await send(app, '/all', file)).body.code).toBe('limitExceeded');
    expect((await send(app, '/run', file)).body).toMatchObject({ valid: 100_001 });
  });

  it('lets a RowUpload be read once', async () => {
    expect((await send(app, '/each', BAD)).body).toEqual({
      seen: [
        [2, true],
        [3, false],
        [5, false],
      ],
      again: 'An upload can be read only once.',
    });
    expect((await send(app, '/unread', GOOD)).text).toBe('fine');
  });

  it.each([
    ['missingFile', () => app.http.post('/all')],
    ['missingFile', () => app.http.post('/all').send({ file: { path: 'package.json' } })],
    ['missingFile', () => app.http.post('/all').field('file', 'package.json')],
    ['missingFile', () => send(app, '/all', GOOD, 'other')],
    ['severalFiles', () => send(app, '/all', GOOD).attach('file', GOOD, 'b.csv')],
    ['missingColumn', () => send(app, '/all', Buffer.from('a,b\n'.repeat(1_000_000)))],
    ['missingColumn', () => send(app, '/all', Buffer.alloc(0))],
    ['limitExceeded', () => send(app, '/run', rows(6000, `${'a'.repeat(1000)},1`))],
    ['corruptFile', () => app.http.post('/all').type('multipart/form-data').send('x')],
    [
      'corruptFile',
      () => app.http.post('/all').type('multipart/form-data; boundary=b').send(`${PART}${GOOD}`),
    ],
  ])('answers %s (%#)', async (code, call) => {
    const { status, body } = await call();
    expect([status, body.code]).toEqual([400, code]);
  });

  it.each([
    ['multipart/form-data; boundary=b', PART],
    ['text/csv', ''],
  ])('works on %s as it arrives, and does not take a broken connection for its end', async (type, head) => {
    const outcome = new Promise((resolve) => (ended = resolve));
    const call = request(`${await app.nest.getUrl()}/run`, {
      method: 'POST',
      headers: { 'content-type': type },
    });
    started = () => call.destroy();
    call.on('error', () => undefined).write(`${head}${rows(100_000, 'a-longer-name,1')}`);
    expect(await outcome).toMatchObject({ code: 'corruptFile' });
    started = () => undefined;
  });
});

describe('@UploadedRows behind a parser', () => {
  const dest = mkdtempSync(join(tmpdir(), 'uploads-'));
  afterAll(() => rmSync(dest, { recursive: true }));

  class Note {
    @NotBlank() note!: string;
  }

  @Controller()
  class Parsed {
    @Post('memory') @UseInterceptors(FileInterceptor('file')) memory(
      @UploadedRows(Line) lines: Line[],
      @Body() { note }: Note,
    ) {
      return { lines, note };
    }
    @Post('disk') @UseInterceptors(FileFieldsInterceptor([{ name: 'file' }], { dest })) disk(
      @UploadedRows(Line) lines: Line[],
      @Body() { note }: Note,
    ) {
      return { lines, note };
    }
  }
  const express = useApp('express', { controllers: [Parsed] });
  const attached = [true, 'keyValues'].map((attachFieldsToBody) =>
    useApp('fastify', { controllers: [Lines], prepare: onFastify({ attachFieldsToBody }) }),
  );

  it.each(['/memory', '/disk'])("takes multer's file at %s, beside the form's other fields", async (path) => {
    expect((await send(express, path, GOOD).field('note', 'hi')).body).toEqual({ lines: LINES, note: 'hi' });
    expect(
      (await express.http.post(path).field({ note: 'hi', 'file[path]': 'package.json' })).body.code,
    ).toBe('missingFile');
  });

  it.each([0, 1])('takes a file that Fastify attached to the body (%d)', async (index) => {
    expect((await send(attached[index], '/all', GOOD)).body.lines).toEqual(LINES);
    expect((await attached[index].http.post('/all').field('file', 'package.json')).body.code).toBe(
      'missingFile',
    );
  });
});

describe('a mistake with @UploadedRows', () => {
  it('stops start-up if a validator is missing', async () => {
    class Unknown {
      @ValidatedBy('nowhere') sku!: string;
    }
    @Controller()
    class Broken {
      @Post() take(@UploadedRows(Unknown) _rows: Unknown[]) {}
    }
    expect((await startUpError({ controllers: [Broken] }))?.message).toMatch(
      /Broken\.take, parameter 1.*nowhere/s,
    );
  });

  it('stops start-up without RulesModule', async () => {
    expect((await startUpError({ controllers: [Lines], rules: false }))?.message).toMatch(
      /RulesModule\.forRoot|RulesService/,
    );
  });
});
