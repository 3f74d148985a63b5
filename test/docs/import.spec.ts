import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Controller, Post } from '@nestjs/common';
import { type Lookup, NotBlank, Omittable, Positive, Unique } from 'nestjs-rules';
import { Column, RowImporter, RowUpload, RulesImportModule, UploadedRows } from 'nestjs-rules/import';
import { cellsOf } from '../import/reading/files.js';
import { useApp } from '../support/application.js';

class ProductEntity {}

class Product {
  @Column('SKU', { aliases: ['Article no.'] }) @NotBlank() @Unique(ProductEntity) sku!: string;
  @Column('Price') @Positive() price!: number;
  @Column('Tags', { separator: '|' }) @Omittable() tags?: string[];
}

class NothingStored implements Lookup {
  find: Lookup['find'] = async ({ criteria }) => criteria.map(() => undefined);
}

let stored: Product[];
const repository = { insert: (products: Product[]) => stored.push(...products) };
beforeEach(() => void (stored = []));

@Controller('products')
class ProductsController {
  @Post('few') few(@UploadedRows(Product) products: Product[]) {
    return repository.insert(products);
  }

  @Post('many') many(@UploadedRows(Product) upload: RowUpload<Product>) {
    return upload.run({ onBatch: (products) => repository.insert(products) });
  }
}

const app = useApp('express', {
  imports: [RulesImportModule],
  controllers: [ProductsController],
  rules: { lookup: NothingStored },
});
const file = Buffer.from('Article no.,Price,Tags\nA1,2.50,red|new\nA1,3,\n');
const TEA = { sku: 'A1', price: 2.5, tags: ['red', 'new'] };
let importer: RowImporter;
beforeAll(() => void (importer = app.nest.get(RowImporter)));

it('runs a file and writes its report', async () => {
  const folder = mkdtempSync(join(tmpdir(), 'report-'));
  const reportPath = join(folder, 'failed.xlsx');
  const summary = await importer.run(Product, file, {
    onBatch: (products) => repository.insert(products),
    report: reportPath,
  });
  expect([summary, stored]).toEqual([{ total: 2, valid: 1, invalid: 1, warnings: [] }, [TEA]]);
  expect((await cellsOf(reportPath))[1]).toEqual([3, 'SKU is the same as in row 2', 'A1', '3']);
  rmSync(folder, { recursive: true });
});

it('gives rows one at a time', async () => {
  const printed: unknown[] = [];
  const print = (...args: unknown[]) => printed.push(args);
  for await (const result of importer.rows(Product, file)) {
    print(result.row, result.ok ? result.value : result.violations);
  }
  expect(printed).toMatchObject([
    [2, TEA],
    [3, [{ code: 'unique', cell: 'A3' }]],
  ]);
});

it('takes uploads', async () => {
  await app.http.post('/products/few').attach('file', file, 'a.csv').expect(400);
  expect(stored).toEqual([]);
  await app.http.post('/products/many').attach('file', file, 'a.csv').expect(201);
  expect(stored).toEqual([TEA]);
});

it('makes a template', async () => {
  const template = await importer.template(Product, { format: 'xlsx' });
  expect(await cellsOf(template)).toEqual([['SKU', 'Price', 'Tags']]);
});
