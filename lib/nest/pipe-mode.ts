import type { ArgumentMetadata } from '@nestjs/common';
import type { Violation } from '../rule/violation.js';

/** With the option `validationPipe`: the pipe for all that has not moved over to our rules, and its form of answer. */
export interface PipeMode {
  transform(value: unknown, metadata: ArgumentMetadata): unknown;
  errorFor(violations: readonly Violation[]): unknown;
}

/** Provides a `PipeMode`, or `null`. */
export const PIPE_MODE = Symbol('PipeMode');
