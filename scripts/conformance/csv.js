// The files in csv/, each beside its expected JSON, come from max-mapper/csv-spectrum (commit d30e80f, BSD-2-Clause).
import { readdir, readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { readCells } from 'nestjs-rules/import';

async function recordsIn(path) {
  const rows = [];
  for await (const { cells } of readCells(path)) rows.push(cells);
  const [header, ...records] = rows;
  return records.map((cells) => Object.fromEntries(cells.map((cell, index) => [header[index], cell])));
}

export const csv = {
  name: 'csv',
  size: 11,
  async cases(folder) {
    const names = (await readdir(join(folder, 'csv'))).filter((name) => name.endsWith('.csv'));
    return Promise.all(
      names.map(async (name) => ({
        title: name,
        expected: JSON.parse(await readFile(join(folder, 'csv', name.replace(/csv$/, 'json')), 'utf8')),
        run: () => recordsIn(join(folder, 'csv', name)),
      })),
    );
  },
};
