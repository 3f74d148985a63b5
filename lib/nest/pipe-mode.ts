import type { ArgumentMetadata } from '@nestjs/common';
import type { Violation } from '../rule/violation.js';
import { asRefusal } from './refusal.js';

/** With the option `validationPipe`: the pipe for all that has not moved over to our rules, and its form of answer. */
export interface PipeMode {
  readonly checksCustomDecorators: boolean;
  transform(value: unknown, metadata: ArgumentMetadata): unknown;
  errorFor(violations: readonly Violation[]): unknown;
}

/** Provides a `PipeMode`, or `null`. */
export const PIPE_MODE = Symbol('PipeMode');

/** Away from HTTP, the pipe's errors have to be known as refusals to reach the client. */
export async function transformForDelivery(
  mode: PipeMode,
  value: unknown,
  metadata: ArgumentMetadata,
): Promise<unknown> {
  try {
    return await mode.transform(value, metadata);
  } catch (error) {
    throw asRefusal(error, 'application');
  }
}
