import { STATUS_CODES } from 'node:http';
import { BadRequestException, HttpStatus } from '@nestjs/common';
import { shorten } from '../formats/text.js';
import type { Violation } from '../rule/violation.js';
import { MAX_MESSAGE_LENGTH, toAnswerEntry } from './answer-entry.js';

/** How a `ValidationException` words its answer. */
export interface ValidationExceptionOptions {
  errorFormat?: 'nest' | 'problem';
  errorHttpStatusCode?: number;
  exposeValues?: boolean;
  /** There were more violations than these. */
  truncated?: boolean;
}

/** Input broke rules. `violations` has the rejected values; the answer has them only with `exposeValues`. */
export class ValidationException extends BadRequestException {
  declare readonly violations: Violation[];

  constructor(violations: Violation[], options: ValidationExceptionOptions = {}) {
    const status = options.errorHttpStatusCode ?? HttpStatus.BAD_REQUEST;
    super(answerFor(violations, status, options));
    // Nest fixes the status of a BadRequestException, and its filters read this field.
    Object.assign(this, { status, message: summaryOf(violations) });
    // Hidden, so that a logger that spells out the error does not spell out the input.
    Object.defineProperty(this, 'violations', { value: violations });
  }
}

function answerFor(
  violations: readonly Violation[],
  status: number,
  options: ValidationExceptionOptions,
): object {
  const errors = violations.map((violation) => toAnswerEntry(violation, options.exposeValues === true));
  const title = STATUS_CODES[status] ?? 'Bad Request';
  const cut = options.truncated && { truncated: true };
  return options.errorFormat === 'problem'
    ? { type: 'about:blank', title, status, detail: summaryOf(violations), errors, ...cut }
    : { statusCode: status, error: title, message: errors.map(({ message }) => message), errors, ...cut };
}

function summaryOf([first, ...rest]: readonly Violation[]): string {
  return `${shorten(first?.message ?? 'Validation failed', MAX_MESSAGE_LENGTH)}${rest.length > 0 ? ` (+${rest.length})` : ''}`;
}
