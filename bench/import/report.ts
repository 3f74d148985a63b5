import { describeMachine, table } from '../table.js';
import { READERS, type Result } from './cases.js';

export function describeRun(rounds: number): string {
  return [
    describeMachine(),
    `Each case has its own process${rounds > 1 ? `; medians of ${rounds} interleaved rounds` : ''}. Times leave out start-up.`,
    'csv-parse only parses. exceljs streams, and checks with class-transformer and class-validator.',
    'Ratios compare times with the first reader of the same file, so lower is faster.',
  ].join('\n');
}

/** A Markdown table. */
export function tabulate(results: Result[]): string {
  const header = ['file', 'reader', 'rows', 's', 'CPU s', 'µs/row', 'peak RSS, MB', '× time', '× CPU'];
  const rows = results.map(({ format, reader, total, seconds, cpuSeconds, peakMegabytes }) => {
    const baseline = results.find(
      (each) => each.format === format && each.total === total && each.reader === READERS[format][0],
    )!;
    return [
      format,
      reader,
      total.toLocaleString('en'),
      seconds.toFixed(2),
      cpuSeconds.toFixed(2),
      ((seconds * 1e6) / total).toFixed(1),
      peakMegabytes.toFixed(0),
      (seconds / baseline.seconds).toFixed(2),
      (cpuSeconds / baseline.cpuSeconds).toFixed(2),
    ];
  });
  return table(header, rows, 2);
}
