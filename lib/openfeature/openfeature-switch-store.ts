import { Logger } from '@nestjs/common';
import type { SwitchStore } from '../aspects/switches/switch-store.js';
import { RulesConfigError } from '../rule/errors.js';
import { type FlagClient, readFlag } from './read-flag.js';

/** The options of `OpenFeatureSwitchStore`. */
export interface OpenFeatureSwitchStoreOptions {
  /** Stands before a switch's id in its flag's key. Default: nothing. */
  prefix?: string;
  /** How long a call waits for the provider before the last known state is used. Default 1,000. */
  timeoutMs?: number;
}

/** Reads each switch from a boolean flag, where `true` is open. It cannot change them. */
export class OpenFeatureSwitchStore implements SwitchStore {
  private readonly logger = new Logger('OpenFeatureSwitchStore');
  private readonly lastKnown = new Map<string, boolean>();
  /** The ids that failed in the present outage, which ends when one of them is read again. */
  private readonly failing = new Set<string>();
  private readonly broken = new Set<string>();
  private readonly prefix: string;
  private readonly timeoutMs: number;

  constructor(
    private readonly client: FlagClient,
    { prefix = '', timeoutMs = 1000 }: OpenFeatureSwitchStoreOptions = {},
  ) {
    if (typeof client?.getBooleanDetails !== 'function')
      throw new RulesConfigError('OpenFeatureSwitchStore takes a client, as from OpenFeature.getClient().');
    if (!(Number.isInteger(timeoutMs) && timeoutMs > 0 && timeoutMs < 2 ** 31))
      throw new RulesConfigError('OpenFeatureSwitchStore: timeoutMs is a whole number above 0.');
    this.prefix = prefix;
    this.timeoutMs = timeoutMs;
  }

  async get(id: string): Promise<boolean | undefined> {
    const reading = await readFlag(this.client, this.prefix + id, this.timeoutMs);
    if ('errorCode' in reading) {
      this.report(id, reading.errorCode);
      return this.lastKnown.get(id);
    }
    if (this.failing.has(id)) {
      this.failing.clear();
      this.logger.log('Flags can be read again.');
    }
    this.broken.delete(id);
    if (reading.value === undefined) this.lastKnown.delete(id);
    else this.lastKnown.set(id, reading.value);
    return reading.value;
  }

  async set(id: string): Promise<void> {
    throw new Error(`OpenFeature is read-only. Change the flag "${this.prefix}${id}" in your flag service.`);
  }

  /** OpenFeature cannot list flags, so these are the ones read so far. */
  ids(): string[] {
    return [...this.lastKnown.keys()];
  }

  // Only the code is logged: a provider's message may quote a URL with its key.
  private report(id: string, errorCode: string): void {
    // A broken flag stays so, and must not use up the warning for an outage.
    const isBroken = ['TYPE_MISMATCH', 'PARSE_ERROR', 'TARGETING_KEY_MISSING'].includes(errorCode);
    const isNews = isBroken ? !this.broken.has(id) : this.failing.size === 0;
    (isBroken ? this.broken : this.failing).add(id);
    if (!isNews) return;
    this.logger.warn(
      `The flag "${this.prefix}${id}" cannot be read (${errorCode}). Switches keep their last known state, or else their configured one.`,
    );
  }
}
