import type { Client } from '@openfeature/server-sdk';

/** What the store needs of an OpenFeature client. */
export type FlagClient = Pick<Client, 'getBooleanDetails'>;

/** A flag's value, which is `undefined` if the provider has none, or the code of what went wrong. */
export type Reading = { readonly value: boolean | undefined } | { readonly errorCode: string };

/** Never rejects, and never takes longer than `timeoutMs`: the SDK itself waits for as long as its provider does. */
export function readFlag(client: FlagClient, key: string, timeoutMs: number): Promise<Reading> {
  return new Promise((resolve) => {
    const timer = setTimeout(() => resolve({ errorCode: 'TIMEOUT' }), timeoutMs);
    void evaluate(client, key)
      .then(resolve, () => resolve({ errorCode: 'GENERAL' }))
      .finally(() => clearTimeout(timer));
  });
}

// A provider with no value of its own hands the default back, and not all say so. Asking again with the other
// default tells, so that `switches.closed` still applies to such a flag.
async function evaluate(client: FlagClient, key: string): Promise<Reading> {
  for (const fallback of [true, false]) {
    const { value, variant, reason, errorCode } = await client.getBooleanDetails(key, fallback);
    if (errorCode === 'FLAG_NOT_FOUND') break;
    if (errorCode || reason === 'ERROR') return { errorCode: errorCode ?? 'GENERAL' };
    if (typeof value !== 'boolean') return { errorCode: 'TYPE_MISMATCH' };
    if (value !== fallback) return { value };
    if (reason === 'DISABLED') break;
    if (variant && reason !== 'DEFAULT') return { value };
  }
  return { value: undefined };
}
