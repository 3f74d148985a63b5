import { RulesConfigError } from '../../rule/errors.js';
import { isFields } from '../../rule/kinds.js';
import type { ClientRecord, ClientSource } from './client-options.js';
import { fitsInHeader, isSecretHash } from './secret-hash.js';

/** The clients that the module's options list. Building it checks them. */
export class ConfiguredClients implements ClientSource {
  maxHashes = 1;
  private readonly hashes = new Map<string, readonly string[]>();

  constructor(clients: ClientRecord) {
    if (!isFields(clients))
      throw new RulesConfigError('clients must be a record of { secretHash } by name, or a ClientSource.');
    for (const [name, client] of Object.entries(clients)) {
      if (!fitsInHeader(name))
        throw new RulesConfigError(`clients: the name ${JSON.stringify(name)} cannot be sent in a header.`);
      const hashes: unknown[] = [client?.secretHash].flat();
      // The value is never shown: it may be the secret itself, put there by mistake.
      if (!hashes.every(isSecretHash))
        throw new RulesConfigError(
          `clients.${name}.secretHash must be what "await hashSecret(secret)" gives.`,
        );
      this.hashes.set(name, hashes);
      this.maxHashes = Math.max(this.maxHashes, hashes.length);
    }
  }

  get isEmpty(): boolean {
    return this.hashes.size === 0;
  }

  secretHashesOf(name: string): readonly string[] | undefined {
    return this.hashes.get(name);
  }
}
