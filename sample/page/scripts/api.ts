import type { Violation } from 'nestjs-rules/core';

/** An answer of the shop that is no success. */
export class Refusal extends Error {
  constructor(
    readonly status: number,
    message: string,
    readonly violations: Violation[],
  ) {
    super(message);
  }
}

export async function call<T>(
  method: string,
  path: string,
  body?: object,
  headers: Record<string, string> = {},
): Promise<T> {
  const request = new Request(
    path,
    body === undefined || body instanceof FormData
      ? { method, headers, body }
      : { method, headers: { ...headers, 'content-type': 'application/json' }, body: JSON.stringify(body) },
  );
  const response = await fetch(request).catch(() => {
    throw new Error('The shop cannot be reached.');
  });
  if (response.ok) return (await response.json()) as T;
  const { message, errors = [] } = (await response.json()) as {
    message: string | string[];
    errors?: Violation[];
  };
  throw new Refusal(response.status, [message].flat().join('; '), errors);
}
