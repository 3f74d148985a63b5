// The workbooks in xlsx/ come from the tests of catamphetamine/read-excel-file (commit 733edc8), tafia/calamine (263762c)
// and tidyverse/readxl (47f8aea), all MIT. expected.json has the cells that those tests assert, by file and reference.
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { readCells } from 'nestjs-rules/import';

async function cellsAt(path, references) {
  const rows = new Map();
  for await (const { row, cells } of readCells(path)) rows.set(row, cells);
  return Object.fromEntries(
    references.map((reference) => {
      // No expected cell lies beyond column Z.
      const cell = rows.get(Number(reference.slice(1)))?.[reference.charCodeAt(0) - 65];
      return [reference, cell instanceof Date ? cell.toISOString() : cell];
    }),
  );
}

export const xlsx = {
  name: 'xlsx',
  size: 12,
  async cases(folder) {
    const files = JSON.parse(await readFile(join(folder, 'xlsx', 'expected.json'), 'utf8'));
    return Object.entries(files).map(([name, expected]) => ({
      title: name,
      expected,
      run: () => cellsAt(join(folder, 'xlsx', name), Object.keys(expected)),
    }));
  },
};
