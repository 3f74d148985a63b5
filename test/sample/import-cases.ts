import { setTimeout } from 'node:timers/promises';
import type { ImportStatus } from 'nestjs-rules/bullmq';
import { type Cell, readCells } from 'nestjs-rules/import';
import { refusals, type useShop } from './shop.js';

/** What the import routes do, with or without the queue. */
export function describeImports({ http }: ReturnType<typeof useShop>): void {
  const download = async (path: string): Promise<Buffer> =>
    (await http().get(`/product-imports/${path}`).responseType('blob').expect(200)).body;

  async function imported(file: Buffer, query = ''): Promise<ImportStatus> {
    const { body } = await http()
      .post(`/product-imports${query}`)
      .attach('file', file, 'any.csv')
      .expect(202);
    for (;;) {
      const status: ImportStatus = (await http().get(`/product-imports/${body.id}`).expect(200)).body;
      if (status.state !== 'waiting' && status.state !== 'running') return status;
      await setTimeout(20);
    }
  }

  async function cellsOf(file: Buffer): Promise<Cell[][]> {
    const rows: Cell[][] = [];
    for await (const { cells } of readCells(file)) rows.push(cells);
    return rows;
  }

  it('stores the good rows of the example, and reports the bad ones', async () => {
    const status = await imported(await download('example'));
    expect(status).toMatchObject({
      state: 'completed',
      progress: { total: 7, fraction: 1 },
      summary: { total: 7, valid: 4, invalid: 3, warnings: [] },
      hasReport: true,
    });
    expect(status.failedRows.map(({ violations }) => violations[0].cell)).toEqual(['C4', 'A5', 'B7']);
    expect((await http().get('/products')).body).toHaveLength(5);
    expect(await cellsOf(await download(`${status.id}/report`))).toHaveLength(4);
  });

  it('reads numbers by the locale, and has no report of a clean file', async () => {
    const { id, hasReport } = await imported(
      Buffer.from('id;name;priceCents\npot;Pot;1.250\n'),
      '?locale=de-DE',
    );
    await http().get('/products/pot').expect(200, { id: 'pot', name: 'Pot', priceCents: 1250 });
    expect(hasReport).toBe(false);
    await http().get(`/product-imports/${id}/report`).expect(404);
  });

  it('says why a file cannot be imported', async () => {
    const status = await imported(Buffer.from('id,name\npot,Pot\n'));
    expect(status).toMatchObject({ state: 'failed', error: { code: 'missingColumn' } });
  });

  it('gives a template that it accepts', async () => {
    const status = await imported(await download('template'));
    expect(status).toMatchObject({ state: 'completed', summary: { total: 0 } });
  });

  it('refuses requests that name no file or import', async () => {
    await http().post('/product-imports').expect(400);
    await http().get('/product-imports/1b4e28ba-2fa1-41d2-883f-0016d3cca427').expect(404);
    expect(await refusals(http().get('/product-imports/latest'))).toEqual(['id: uuid']);
    expect(await refusals(http().post('/product-imports?locale=German'))).toEqual(['locale: pattern']);
  });
}
