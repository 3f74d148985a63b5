import { availableParallelism, cpus } from 'node:os';
import type { Contender } from './contender.js';
import { ROUNDS, type Measurement } from './measure.js';

const quantile = (sorted: number[], share: number) => sorted[Math.round((sorted.length - 1) * share)];
const figure = (value: number) => value.toLocaleString('en', { maximumSignificantDigits: 3 });

export function describeRun(): string {
  return [
    `Node ${process.versions.node} on ${cpus()[0]?.model ?? process.arch}, ${availableParallelism()} cores.`,
    `Medians of ${ROUNDS} interleaved rounds; the spread is the interquartile range over the median.`,
    'Ratios compare rates, so higher is faster. Each library uses its own email check.',
  ].join('\n');
}

/** A Markdown table, with a column of ratios for each baseline. */
export function tabulate(title: string, measurements: Measurement[], baselines: Contender[]): string {
  const medians = new Map(measurements.map(({ contender, samples }) => [contender, quantile(samples, 0.5)]));
  const header = [title, 'calls/s', 'µs/call', 'spread', ...baselines.map(({ name }) => `× ${name}`)];
  const rows = measurements.map(({ contender, samples }) => {
    const median = medians.get(contender)!;
    const spread = (quantile(samples, 0.75) - quantile(samples, 0.25)) / median;
    const ratios = baselines.map((baseline) => figure(medians.get(baseline)! / median));
    return [contender.name, figure(1e6 / median), figure(median), `${Math.round(spread * 100)}%`, ...ratios];
  });
  const widths = header.map((_, column) => Math.max(...[header, ...rows].map((row) => row[column].length)));
  const pad = (cell: string, column: number) =>
    column ? cell.padStart(widths[column]) : cell.padEnd(widths[column]);
  const ruler = widths.map((width, column) => (column ? ':' : '').padStart(width, '-'));
  return [header, ruler, ...rows].map((row) => `| ${row.map(pad).join(' | ')} |`).join('\n');
}
