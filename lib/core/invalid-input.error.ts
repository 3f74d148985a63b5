import type { Violation } from '../rule/violation.js';

/** What `assert` throws outside Nest. */
export class InvalidInputError extends Error {
  override readonly name = 'InvalidInputError';

  constructor(
    readonly violations: Violation[],
    /** There was more to report. */
    readonly truncated = false,
  ) {
    super(violations.map(({ message }) => message).join('; '));
  }
}
