import type { Class } from '../../rule/kinds.js';

/** One hash from `hashSecret`, or several while a secret is being replaced. */
export type SecretHashes = string | readonly string[];

/** Finds clients that are kept outside the module's options, as in a database. */
export interface ClientSource {
  /** Asked for every check. `name` is what the caller sent; an unknown one has no hashes. */
  secretHashesOf(
    name: string,
  ): SecretHashes | null | undefined | PromiseLike<SecretHashes | null | undefined>;
  /** The most hashes that a client may have; further ones are ignored. Each refusal costs that many. Default 2. */
  readonly maxHashes?: number;
}

/** Clients by name. */
export type ClientRecord = Readonly<Record<string, { readonly secretHash: SecretHashes }>>;

/** The module's options for `@RequireClient`. */
export interface ClientOptions {
  /** The clients by name, or a `ClientSource`: its class, its token or an instance. */
  clients?: ClientRecord | ClientSource | Class<ClientSource> | string | symbol;
  /** The headers that carry a client's name and secret. Default `x-app-key` and `x-app-secret`. */
  clientHeaders?: { key?: string; secret?: string };
}
