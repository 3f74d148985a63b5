/** Recognises a store's own complaint about a duplicate. */
export interface UniqueViolations {
  isUniqueViolation(error: unknown, request: unknown): Promise<boolean>;
}

export const UNIQUE_VIOLATIONS = Symbol('UniqueViolations');

/** On a method whose unique violations become validation errors. */
export const CATCHES_UNIQUE = 'nestjs-rules:catches-unique';

/**
 * A check cannot beat a race. If this handler, or `@Validated` method, fails on the database's unique constraint,
 * its arguments are checked again, and the caller gets the answer that it would have got a moment later.
 */
export function CatchUnique(): MethodDecorator {
  return (prototype, method) => Reflect.defineMetadata(CATCHES_UNIQUE, true, prototype, method);
}
