import { RulesConfigError } from '../../rule/errors.js';
import type { Fields } from '../../rule/kinds.js';
import type { ClientOptions } from './client-options.js';

/** What a caller claims, and where it calls from, if the transport tells. */
export interface Credentials {
  readonly name: string;
  readonly secret: string;
  readonly address: string;
}

/** The names of the two headers, in lower case. */
export type HeaderNames = Required<NonNullable<ClientOptions['clientHeaders']>>;

/** An HTTP request, a microservice's message or a gateway's socket. */
interface Carrier {
  readonly headers?: Fields;
  readonly handshake?: { readonly headers?: Fields; readonly address?: unknown };
  readonly ip?: unknown;
}

const HEADER_NAME = /^[\w!#$%&'*+.^`|~-]+$/;

/** Applies the defaults, and throws for names that could never work. */
export function headerNamesOf({ clientHeaders }: ClientOptions): HeaderNames {
  const { key = 'x-app-key', secret = 'x-app-secret' } = clientHeaders ?? {};
  const areNames = [key, secret].every((name) => typeof name === 'string' && HEADER_NAME.test(name));
  if (!areNames || key.toLowerCase() === secret.toLowerCase())
    throw new RulesConfigError(
      'clientHeaders.key and clientHeaders.secret must be two different header names.',
    );
  return { key: key.toLowerCase(), secret: secret.toLowerCase() };
}

/** `undefined` unless the request has both headers. */
export function credentialsOf(request: Carrier, headers: HeaderNames): Credentials | undefined {
  const name = headerOf(request, headers.key);
  const secret = headerOf(request, headers.secret);
  if (!name || !secret) return undefined;
  const address = request.ip ?? request.handshake?.address;
  return { name, secret, address: typeof address === 'string' ? address : '' };
}

function headerOf(request: Carrier, name: string): string | undefined {
  const value = (request.handshake?.headers ?? request.headers)?.[name];
  return typeof value === 'string' ? value : undefined;
}
