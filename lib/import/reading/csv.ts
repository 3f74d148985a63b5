import { CsvError, type Options, Parser } from 'csv-parse';
import { parse } from 'csv-parse/sync';
import { ImportError } from '../import.error.js';
import type { Bytes } from './bytes.js';
import { type CellRow, isBlank } from './cell.js';
import { utf8ChunksOf } from './decode.js';
import { pastLimit, type Reading } from './options.js';
import { StrictRecords } from './strict-records.js';

// On a tie the earlier one wins: a comma may be a decimal mark, the others hardly.
const DELIMITERS = ['\t', ';', ',', '|'];
const SAMPLE_ROWS = 60;
const SEP_LINE = /^"?sep=([^\r\n])"?[,;\t]*(?:\r\n|\r|\n)/i;
// What the parser makes of a quote that is left open until another cell's, rows later.
const RUNAWAY_CELL = /^"[^"]*[\r\n]/;
const MAX_ROW_BYTES = 1 << 22;
const DIALECT: Options = {
  record_delimiter: ['\r\n', '\n', '\r'],
  relax_column_count: true,
  relax_quotes: true,
};

/** The rows of a CSV file, a chunk's worth at a time. */
export async function* readCsv(bytes: Bytes, reading: Reading): AsyncGenerator<CellRow[]> {
  const { limits } = reading;
  let parser: Parser | undefined;
  let strict = new StrictRecords(undefined);
  let row = 0;
  // Only three quotes in a row can rightly begin a cell with a quote.
  let hasTripleQuote = false;
  let tail: Buffer = Buffer.alloc(0);
  const take = (records: Iterable<string[]>): CellRow[] => {
    const rows: CellRow[] = [];
    for (const cells of records) {
      if (++row > limits.maxRows) throw pastLimit(limits, 'maxRows');
      if (cells.length > limits.maxColumns) throw pastLimit(limits, 'maxColumns', row);
      for (const cell of cells) {
        if (!hasTripleQuote && cell[0] === '"' && RUNAWAY_CELL.test(cell)) throw unclosedQuote(row);
        if (cell.length > limits.maxCellLength) throw pastLimit(limits, 'maxCellLength', row);
      }
      if (!cells.every(isBlank)) rows.push({ row, cells });
    }
    return rows;
  };

  try {
    let sinceRow = 0;
    for await (let chunk of utf8ChunksOf(bytes, reading)) {
      if (parser === undefined) [parser, strict, chunk] = start(chunk, reading);
      hasTripleQuote ||= chunk.includes('"""') || Buffer.concat([tail, chunk.subarray(0, 2)]).includes('"""');
      tail = chunk.subarray(-2);
      const before = row;
      const records = strict.take(chunk);
      if (records.length === 0) parser.write(strict.giveUp());
      yield take(records.length === 0 ? drain(parser) : records);
      // The parser's own limit counts no delimiters.
      sinceRow = row === before ? sinceRow + chunk.length : 0;
      if (sinceRow > MAX_ROW_BYTES) {
        throw new ImportError(
          'limitExceeded',
          `Row ${row + 1} is longer than ${MAX_ROW_BYTES} bytes. Is a closing quote missing?`,
        );
      }
    }
    if (parser !== undefined) yield take((await parser.end(strict.giveUp()).toArray()) as string[][]);
  } catch (error) {
    throw error instanceof CsvError ? unclosedQuote(strict.count + Number(error.records) + 1, error) : error;
  } finally {
    parser?.destroy();
  }
}

function unclosedQuote(row: number, cause?: unknown): ImportError {
  return new ImportError(
    'corruptFile',
    `The file is cut short or damaged: a quote in row ${row} is not closed properly.`,
    cause,
  );
}

function* drain(parser: Parser): Generator<string[]> {
  for (let record: unknown = parser.read(); record !== null; record = parser.read()) yield record as string[];
  if (parser.errored) throw parser.errored;
}

/** Makes the parsers that suit the first chunk, and gives the part of that chunk that is data. */
function start(first: Buffer, reading: Reading): [Parser, StrictRecords, Buffer] {
  const [marks] = /^\ufeff*/.exec(first.toString('utf8', 0, 12)) ?? [''];
  const text = first.toString().slice(marks.length);
  // Excel hides this line, so it is not counted as a row.
  const [sepLine = '', named] = SEP_LINE.exec(text) ?? [];
  const delimiter = reading.delimiter ?? named ?? detectDelimiter(text, reading);
  reading.foundDelimiter?.(delimiter);
  const ltrim = delimiter !== '\t' && text.includes(`${delimiter} "`);
  const parser = new Parser({ ...DIALECT, delimiter, ltrim }).on('error', () => undefined);
  const strict = new StrictRecords(ltrim ? undefined : delimiter);
  return [parser, strict, first.subarray(Buffer.byteLength(marks + sepLine))];
}

/** The one that yields the most expected headers, then the one that most rows agree on, then the one that quotes fit. */
function detectDelimiter(sample: string, reading: Reading): string {
  const scored = DELIMITERS.map((delimiter) => {
    const rows = parse(sample, {
      ...DIALECT,
      delimiter,
      to: SAMPLE_ROWS,
      skip_empty_lines: true,
      skip_records_with_error: true,
    });
    const widths = rows.map(({ length }) => length).filter((width) => width > 1);
    return {
      delimiter,
      headers: Math.max(0, ...rows.map((cells) => reading.countHeaders?.(cells) ?? 0)),
      agreeing: Math.max(0, ...widths.map((width) => widths.filter((other) => other === width).length)),
      quotes: rows.flat().filter((cell) => cell.includes('"')).length,
      splitsFirst: rows[0]?.length > 1,
    };
  });
  const [best] = scored.sort(
    (a, b) => b.headers - a.headers || b.agreeing - a.agreeing || a.quotes - b.quotes,
  );
  // One column under its header: the commas below are decimal marks.
  return best.headers === 1 && !best.splitsFirst
    ? (scored.find(({ agreeing }) => agreeing === 0) ?? best).delimiter
    : best.delimiter;
}
