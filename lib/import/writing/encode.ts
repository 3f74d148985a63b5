import type { Readable } from 'node:stream';
import { encodeCsv } from './csv.js';
import type { FileFormat, Sheet } from './sheet.js';
import { encodeXlsx } from './xlsx.js';

export function encode(sheet: Sheet, format: FileFormat): Readable {
  return format === 'csv' ? encodeCsv(sheet) : encodeXlsx(sheet);
}
