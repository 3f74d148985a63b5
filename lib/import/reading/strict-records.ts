import { detached } from './detached.js';

const NOTHING: Buffer = Buffer.alloc(0);

/**
 * Takes a CSV file's records for as long as their quotes are by the book, in a fraction of the parser's time.
 * All that follows is the parser's.
 */
export class StrictRecords {
  count = 0;
  private cell: RegExp | undefined;
  private rest = NOTHING;

  /** Without a delimiter, or with an unusual one, it takes nothing. */
  constructor(private readonly delimiter: string | undefined) {
    if (delimiter === undefined || !/^[,;\t|]$/.test(delimiter)) return;
    const quoted = '"([^"]*(?:""[^"]*)*)"';
    const bare = `([^"\\r\\n${delimiter}]*)`;
    // regexp-example: delimiter = ,
    this.cell = new RegExp(`(?:${quoted}|${bare})([${delimiter}\\n]|\\r\\n|\\r(?=[^\\n]))`, 'y');
  }

  /** The records that this chunk of UTF-8 completes. If there are none, it is time for `giveUp`. */
  take(chunk: Buffer): string[][] {
    const { cell, delimiter } = this;
    this.rest = Buffer.concat([this.rest, chunk]);
    if (cell === undefined) return [];
    const text = this.rest.toString();
    const records: string[][] = [];
    let cells: string[] = [];
    let end = (cell.lastIndex = 0);
    for (let found = cell.exec(text); found !== null; found = cell.exec(text)) {
      cells.push(detached(found[2] ?? found[1].replaceAll('""', '"')));
      if (found[3] === delimiter) continue;
      records.push(cells);
      cells = [];
      end = cell.lastIndex;
    }
    this.rest = this.rest.subarray(Buffer.byteLength(text.slice(0, end)));
    this.count += records.length;
    return records;
  }

  /** Gives the bytes that were not taken, and takes no more. */
  giveUp(): Buffer {
    const { rest } = this;
    this.rest = NOTHING;
    this.cell = undefined;
    return rest;
  }
}
