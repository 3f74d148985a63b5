import { isListOfText } from '../rule/create-rule.js';
import { RulesConfigError } from '../rule/errors.js';
import type { Limits, ValidateOptions } from '../rule/options.js';

const DEFAULT_LIMITS: Limits = {
  maxDepth: 64,
  maxItems: 1_000_000,
  maxViolations: 100,
  maxNumberLength: 1000,
  timeoutMs: 10_000,
  concurrency: 16,
};

/** Past these, the call stack or a timer would overflow. */
export const CEILINGS: Partial<Limits> = { maxDepth: 500, timeoutMs: 2 ** 31 - 1 };

export function readLimits(given: Partial<Limits> = {}): Limits {
  const limits = { ...DEFAULT_LIMITS };
  for (const [name, value] of Object.entries(given) as [keyof Limits, number | undefined][]) {
    if (!Object.hasOwn(limits, name)) {
      throw new RulesConfigError(
        `limits.${name} does not exist. There are: ${Object.keys(limits).join(', ')}.`,
      );
    }
    if (value === undefined) continue;
    const ceiling = CEILINGS[name] ?? Number.MAX_SAFE_INTEGER;
    if (!Number.isInteger(value) || value < 1 || value > ceiling) {
      throw new RulesConfigError(`limits.${name} must be a whole number from 1 to ${ceiling}, not ${value}.`);
    }
    limits[name] = value;
  }
  return Object.freeze(limits);
}

export function readTimeZone(timeZone = 'UTC'): string {
  if (timeZone === 'UTC') return timeZone;
  try {
    return new Intl.DateTimeFormat('en', { timeZone }).resolvedOptions().timeZone;
  } catch {
    throw new RulesConfigError(`timeZone "${timeZone}" is unknown. Use an IANA name such as Asia/Shanghai.`);
  }
}

export function requireOneOf(option: string, value: unknown, allowed: readonly string[]): void {
  if (value === undefined || allowed.includes(value as string)) return;
  throw new RulesConfigError(`${option} must be one of ${allowed.join(', ')}, not ${JSON.stringify(value)}.`);
}

export function verifyOptions(options: ValidateOptions): void {
  requireOneOf('unknown', options.unknown, ['strip', 'reject', 'keep']);
  requireOneOf('report', options.report, ['property', 'all', 'first']);
  for (const name of ['groups', 'sequence'] as const) {
    if (!isListOfText(options[name] ?? []))
      throw new RulesConfigError(`${name} must be a list of names, as in ['update'].`);
  }
}
