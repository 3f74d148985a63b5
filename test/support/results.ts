import type { Result, Violation } from 'nestjs-rules';
import type { Response } from 'supertest';

export function violationsOf(result: Result<unknown>): readonly Violation[] {
  return result.ok ? [] : result.violations;
}

/** Violations as `path:code`, which keeps tables readable; empty for a pass. */
export function faultsOf(result: Result<unknown>): string[] {
  return violationsOf(result).map(({ path, code }) => `${path}:${code}`);
}

export function valueOf<T>(result: Result<T>): T {
  if (!result.ok) throw new Error(`Expected a pass, got ${faultsOf(result).join(', ')}`);
  return result.value;
}

/** The errors of a 400 answer as `in path:code`. */
export function refusalOf(response: Response): string[] {
  if (response.status !== 400) {
    throw new Error(`Expected 400, got ${response.status} ${response.text}`);
  }
  const errors: { in: string; path: string; code: string }[] = response.body.errors;
  return errors.map((error) => `${error.in} ${error.path}:${error.code}`);
}

/** The body of a successful answer. */
export function answerOf(response: Response): unknown {
  if (!response.ok) throw new Error(`Expected success, got ${response.status} ${response.text}`);
  return response.body;
}
