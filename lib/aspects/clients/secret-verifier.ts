import { createHmac, randomBytes } from 'node:crypto';
import { type MaybePromise, obtain } from '../../rule/kinds.js';
import type { Credentials } from './credentials.js';
import { FairQueue, TURNED_AWAY } from './fair-queue.js';
import { matchesHash } from './secret-hash.js';

/** `'busy'`: there was no room to check it. */
export type Verdict = 'right' | 'wrong' | 'busy';

const MAX_REMEMBERED = 10_000;
const MAX_WAITING = 64;

/** Checks secrets against hashes, and spends as little scrypt on it as is safe. */
export class SecretVerifier {
  // Keyed, so that the digests give nothing away, by their content or by the time that a look-up takes.
  private readonly digestKey = randomBytes(32);
  /** The hash that good credentials matched, by their digest, least recently used first. */
  private readonly remembered = new Map<string, string>();
  private readonly underWay = new Map<string, Promise<Verdict>>();
  // Files, DNS and zlib need Node's thread pool too, so half of its four threads are left to them.
  private readonly queue = new FairQueue(Number(process.env.UV_THREADPOOL_SIZE) < 4 ? 1 : 2, MAX_WAITING);

  /** Synchronous for credentials that were right before, as long as their hash is still among `hashes`. */
  verify(credentials: Credentials, hashes: readonly string[]): MaybePromise<Verdict> {
    const digest = createHmac('sha256', this.digestKey)
      .update(JSON.stringify([credentials.name, credentials.secret]))
      .digest('base64');
    const matched = this.remembered.get(digest);
    if (matched !== undefined && hashes.includes(matched)) return this.accept(digest, matched);

    // With the hashes, so that a request made after one was removed does not join a check that still has it.
    const attempt = [digest, ...hashes].join(' ');
    return obtain(this.underWay, attempt, () =>
      this.compute(digest, credentials, hashes).finally(() => this.underWay.delete(attempt)),
    );
  }

  private async compute(
    digest: string,
    credentials: Credentials,
    hashes: readonly string[],
  ): Promise<Verdict> {
    const { address, name, secret } = credentials;
    const verdict = await this.queue.run(address, name, async (): Promise<Verdict> => {
      for (const hash of hashes) if (await matchesHash(secret, hash)) return this.accept(digest, hash);
      return 'wrong';
    });
    return verdict === TURNED_AWAY ? 'busy' : verdict;
  }

  private accept(digest: string, hash: string): Verdict {
    this.remembered.delete(digest);
    this.remembered.set(digest, hash);
    if (this.remembered.size > MAX_REMEMBERED) {
      const [oldest] = this.remembered.keys();
      this.remembered.delete(oldest);
    }
    return 'right';
  }
}
