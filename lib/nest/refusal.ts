import { HttpException } from '@nestjs/common';
import { isFields } from '../rule/kinds.js';
import { ValidationException } from './validation.exception.js';

/** Who worded a refusal: this library, or the application's `exceptionFactory` or `validationPipe`. */
type Author = 'library' | 'application';

const authors = new WeakMap<object, Author>();

/** Says that an error's answer is meant for the client, whatever the transport. */
export function asRefusal<T>(error: T, author: Author = 'library'): T {
  if (error instanceof HttpException && !isRefusal(error)) authors.set(error, author);
  return error;
}

/** Any other HttpException stays Nest's to handle, which hides it from the clients of other transports. */
export function isRefusal(error: unknown): error is HttpException {
  return error instanceof ValidationException || authors.has(error as object);
}

export function isApplicationsOwn(refusal: HttpException): boolean {
  return authors.get(refusal) === 'application';
}

/** The body that an HTTP client would get. */
export function answerOf(refusal: HttpException): object {
  const answer = refusal.getResponse();
  return isFields(answer) ? answer : { statusCode: refusal.getStatus(), message: answer };
}

/** A transport's error for a refusal, which logs and filters can still tell by its `message` and `cause`. */
export function standingFor(refusal: HttpException, create: () => Error): Error {
  const error = Object.assign(withoutStackTrace(create), { message: refusal.message });
  return Object.defineProperty(error, 'cause', { value: refusal, writable: true, configurable: true });
}

/** Bad input is no fault of the program, and capturing a stack costs more than finding the violations. */
export function withoutStackTrace<T>(create: () => T): T {
  const limit = Error.stackTraceLimit;
  // Reflect.set, as the property is read-only under --frozen-intrinsics.
  Reflect.set(Error, 'stackTraceLimit', 0);
  try {
    return create();
  } finally {
    Reflect.set(Error, 'stackTraceLimit', limit);
  }
}
