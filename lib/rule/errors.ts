/** A mistake in the program's rules or options, never in its input. */
export class RulesConfigError extends Error {
  override readonly name = 'RulesConfigError';
}

/** A validator threw, timed out or gave no verdict: a server fault. `cause` holds what it threw. */
export class ValidatorError extends Error {
  override readonly name = 'ValidatorError';
}

/** Runs `action`, and says where the mistake lies if it finds one. */
export function locating<T>(where: string, action: () => T): T {
  try {
    return action();
  } catch (error) {
    throw error instanceof RulesConfigError ? new RulesConfigError(`${where}: ${error.message}`) : error;
  }
}

/** Recognised by shape, since the layers below `nest/` do not import Nest. */
export function isHttpException(error: unknown): boolean {
  return error instanceof Error && 'getStatus' in error && 'getResponse' in error;
}

export function messageOf(error: unknown): string {
  try {
    return String(error instanceof Error ? error.message : error);
  } catch {
    // Anything can be thrown, also an object without `toString`.
    return 'an error that has no text';
  }
}

/** What a validator threw, as a server fault. Wrapped, since Nest would answer with the status of any error that has a `statusCode`. */
export function validatorFault(name: string, error: unknown): unknown {
  if (isHttpException(error) || error instanceof RulesConfigError) return error;
  return new ValidatorError(`The validator ${name} failed: ${messageOf(error)}`, { cause: error });
}
