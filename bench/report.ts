import type { Contender } from './contender.js';
import { ROUNDS, type Measurement } from './measure.js';
import { describeMachine, figure, median, quantile, table } from './table.js';

export function describeRun(): string {
  return [
    describeMachine(),
    `Medians of ${ROUNDS} interleaved rounds; the spread is the interquartile range over the median.`,
    'Ratios compare rates round by round, so higher is faster. Each library uses its own email check.',
  ].join('\n');
}

/** How many times as fast as `baseline`. Within a round, both met the machine in much the same state. */
export function ratio({ samples }: Measurement, baseline: Measurement): number {
  return median(samples.map((time, round) => baseline.samples[round] / time));
}

/** With a column of ratios for each baseline. */
export function tabulate(title: string, measurements: Measurement[], baselines: Contender[]): string {
  const bases = measurements.filter(({ contender }) => baselines.includes(contender));
  const rows = measurements.map((measurement) => {
    const { contender, samples } = measurement;
    const spread = (quantile(samples, 0.75) - quantile(samples, 0.25)) / median(samples);
    const ratios = bases.map((base) => figure(ratio(measurement, base)));
    return [contender.name, figure(median(samples)), `${Math.round(spread * 100)}%`, ...ratios];
  });
  return table([title, 'µs/call', 'spread', ...bases.map(({ contender }) => `× ${contender.name}`)], rows);
}
