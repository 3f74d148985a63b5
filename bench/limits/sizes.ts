import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { figure, table } from '../table.js';
import { BELOW } from './below.js';
import type { Case, Measurement } from './case.js';
import { PAST } from './past.js';

export const HEAP_LIMIT = '--max-old-space-size=256';

function measure({ name, outcome }: Case, size: number): Measurement {
  const child = fileURLToPath(new URL('child.js', import.meta.url));
  const output = execFileSync(process.execPath, [HEAP_LIMIT, child, name, String(size)], { timeout: 60_000 });
  const measured = JSON.parse(output.toString()) as Measurement;
  assert.equal(
    measured.outcome,
    outcome,
    `${name} at ${size} gives ${measured.outcome}: ${measured.message}`,
  );
  return measured;
}

export function pastLimits(): string {
  const rows = PAST.map((each) => {
    const { outcome, message, milliseconds, peakMegabytes } = measure(each, each.size);
    const size = each.size.toLocaleString('en');
    return [each.name, outcome, message, size, figure(milliseconds), peakMegabytes.toFixed(0)];
  });
  return table(['past the limit', 'outcome', 'first message', 'size', 'ms', 'peak RSS, MB'], rows, 3);
}

export function belowLimits(): string {
  const rows = BELOW.map((each) => {
    const both = [each.size, each.size * 10].map((size) => measure(each, size));
    return [
      each.name,
      each.size.toLocaleString('en'),
      ...both.map(({ milliseconds }) => figure(milliseconds)),
      ...both.map(({ peakMegabytes }) => peakMegabytes.toFixed(0)),
    ];
  });
  return table(['below the limits', 'size', 'ms', 'ms at 10×', 'peak RSS, MB', 'at 10×'], rows);
}
