import { createReadStream } from 'node:fs';
import { pipeline } from 'node:stream/promises';
import { Parser } from 'csv-parse';
import type { Read } from '../reader.js';

/** Only parses, with the importer's options. Events are the quickest way to take the records. */
export const read: Read = async (path) => {
  const parser = new Parser({
    delimiter: ',',
    record_delimiter: ['\r\n', '\n', '\r'],
    relax_column_count: true,
    relax_quotes: true,
  });
  let records = 0;
  parser.on('data', () => records++);
  await pipeline(createReadStream(path), parser);
  return { total: records - 1, invalid: 0 };
};
