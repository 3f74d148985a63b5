import { writeFile } from 'node:fs/promises';
import { streamOf } from './chunks.js';
import { rowsOf, type Value } from './rows.js';

export function writeCsv(path: string, count: number): Promise<void> {
  return writeFile(path, streamOf(linesOf(count)));
}

function* linesOf(count: number): Generator<string> {
  for (const row of rowsOf(count)) yield `${row.map(textOf).join()}\r\n`;
}

function textOf(value: Value): string {
  if (value instanceof Date) return value.toISOString().slice(0, 10);
  return typeof value === 'string' && value.includes(',') ? `"${value}"` : String(value);
}
