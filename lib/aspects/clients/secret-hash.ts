import { randomBytes, scrypt, timingSafeEqual } from 'node:crypto';
import { RulesConfigError } from '../../rule/errors.js';

// The version fixes the cost, so that all hashes, and the decoy, take the same work. Users store these: never change v1.
const PREFIX = 'scrypt.v1';
const COST = { N: 2 ** 14, r: 8, p: 1 };
const SALT_BYTES = 16;
const KEY_BYTES = 32;
const FORMAT = /^scrypt\.v1\.[\w-]{22}\.[\w-]{43}$/;

// HTTP trims a header's value, and clients disagree on how to send anything but ASCII.
const FITS_IN_HEADER = /^[!-~](?:[ -~]*[!-~])?$/;

/** Stands in for a hash that a client does not have. No known secret matches it. */
export const DECOY_HASH = formatHash(Buffer.alloc(SALT_BYTES), Buffer.alloc(KEY_BYTES));

/** Makes a client's `secretHash`: salted scrypt, as `scrypt.v1.<salt>.<key>`. */
export async function hashSecret(secret: string): Promise<string> {
  if (!fitsInHeader(secret))
    throw new RulesConfigError('A secret is printable ASCII, not empty, with no space at either end.');
  const salt = randomBytes(SALT_BYTES);
  return formatHash(salt, await deriveKey(secret, salt));
}

/** Whether the text arrives unchanged when it is sent as a header's value. */
export function fitsInHeader(text: unknown): text is string {
  return typeof text === 'string' && FITS_IN_HEADER.test(text);
}

/** Whether it has the format that `hashSecret` gives. */
export function isSecretHash(hash: unknown): hash is string {
  return typeof hash === 'string' && FORMAT.test(hash);
}

/** One run of scrypt and a comparison in constant time. The hash must be well formed. */
export async function matchesHash(secret: string, hash: string): Promise<boolean> {
  const [, , salt, key] = hash.split('.');
  return timingSafeEqual(
    await deriveKey(secret, Buffer.from(salt, 'base64url')),
    Buffer.from(key, 'base64url'),
  );
}

function formatHash(salt: Buffer, key: Buffer): string {
  return `${PREFIX}.${salt.toString('base64url')}.${key.toString('base64url')}`;
}

function deriveKey(secret: string, salt: Buffer): Promise<Buffer> {
  return new Promise((resolve, reject) => {
    scrypt(secret, salt, KEY_BYTES, COST, (error, key) => (error ? reject(error) : resolve(key)));
  });
}
