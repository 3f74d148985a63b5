import { availableParallelism, cpus } from 'node:os';

export const figure = (value: number) => value.toLocaleString('en', { maximumSignificantDigits: 3 });

export function quantile(samples: number[], share: number): number {
  return samples.toSorted((a, b) => a - b)[Math.round((samples.length - 1) * share)];
}

export const median = (samples: number[]) => quantile(samples, 0.5);

export function describeMachine(): string {
  return `Node ${process.versions.node} on ${cpus()[0]?.model ?? process.arch}, ${availableParallelism()} cores.`;
}

/** A Markdown table. The columns after the first `textColumns` hold figures. */
export function table(header: string[], rows: string[][], textColumns = 1): string {
  const widths = header.map((_, column) =>
    Math.max(3, ...[header, ...rows].map((row) => row[column].length)),
  );
  const pad = (cell: string, column: number) =>
    column < textColumns ? cell.padEnd(widths[column]) : cell.padStart(widths[column]);
  const ruler = widths.map((width, column) => (column < textColumns ? '' : ':').padStart(width, '-'));
  return [header, ruler, ...rows].map((row) => `| ${row.map(pad).join(' | ')} |`).join('\n');
}
