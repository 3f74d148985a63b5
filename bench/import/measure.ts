import assert from 'node:assert/strict';
import { execFile } from 'node:child_process';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { type Format, READERS, type Result } from './cases.js';
import type { Measurement } from './reader.js';
import { badRowsAmong } from './rows.js';

export interface Setting {
  folder: string;
  rounds: number;
  signal: AbortSignal;
}

/** Writes one file, and gives each reader's median round on it. */
export async function measure(format: Format, rows: number, setting: Setting): Promise<Result[]> {
  const path = join(setting.folder, format);
  await runScript('write.js', [format, path, String(rows)], setting);

  const results: Result[] = [];
  for (let round = 0; round < setting.rounds; round++) {
    for (const reader of READERS[format]) {
      const measured = JSON.parse(await runScript('child.js', [reader, path], setting)) as Measurement;
      assert.equal(measured.total, rows, `${reader} counts ${measured.total} rows in ${format}`);
      assert.equal(
        measured.invalid,
        reader === 'csv-parse' ? 0 : badRowsAmong(rows),
        `${reader} counts ${measured.invalid} bad rows in ${format}`,
      );
      results.push({ ...measured, format, reader });
    }
  }
  results.sort((a, b) => a.seconds - b.seconds);
  return READERS[format].map((name) => results.filter(({ reader }) => reader === name)[setting.rounds >> 1]);
}

async function runScript(script: string, args: string[], { folder, signal }: Setting): Promise<string> {
  const path = fileURLToPath(new URL(script, import.meta.url));
  // exceljs unpacks sheets into temporary files.
  const env = { ...process.env, TMPDIR: folder };
  return (await promisify(execFile)(process.execPath, [path, ...args], { env, signal })).stdout;
}
