import { Logger } from '@nestjs/common';
import type { Redis } from 'ioredis';
import type { SwitchStore } from '../aspects/switches/switch-store.js';
import { messageOf, RulesConfigError } from '../rule/errors.js';
import { Connection, type RedisClient } from './connection.js';
import { type Entry, StoredSwitches, supersedes } from './stored-switches.js';

/** The options of `RedisSwitchStore`. */
export interface RedisSwitchStoreOptions {
  /** Instances with the same prefix share their switches. Default `'nestjs-rules:'`. */
  prefix?: string;
  /** The pause between two reads of Redis. Default 500. */
  intervalMs?: number;
  /** How long to wait for a connection, and for each command. Default 2,000. */
  timeoutMs?: number;
  /** Stop start-up if Redis cannot be read, rather than start without the stored states. */
  requiredAtStart?: boolean;
}

/**
 * Shares switches between instances through Redis. Each answers from a copy that it refreshes by polling, which,
 * unlike a subscription, also notices a dead connection and lost data. A given client only lends its settings.
 */
export class RedisSwitchStore implements SwitchStore {
  private readonly logger = new Logger('RedisSwitchStore');
  private readonly known = new Map<string, Entry>();
  private readonly unreadable = new Set<string>();
  private readonly options: Required<RedisSwitchStoreOptions>;
  private readonly connection: Connection;
  private readonly stored: StoredSwitches;
  /** Stands for one stretch from `start` to `stop`, so that a read that outlasts it can tell. */
  private polling: { timer?: NodeJS.Timeout } | undefined;
  private isDown = false;

  constructor(urlOrClient: string | RedisClient, options: RedisSwitchStoreOptions = {}) {
    const { prefix = 'nestjs-rules:', intervalMs = 500, timeoutMs = 2000, requiredAtStart = false } = options;
    if (![intervalMs, timeoutMs].every((time) => Number.isInteger(time) && time > 0 && time < 2 ** 31))
      throw new RulesConfigError('RedisSwitchStore: intervalMs and timeoutMs are whole numbers above 0.');
    this.options = { prefix, intervalMs, timeoutMs, requiredAtStart };
    this.connection = new Connection(urlOrClient, timeoutMs);
    this.stored = new StoredSwitches(prefix);
  }

  get(id: string): boolean | undefined {
    return this.known.get(id)?.open;
  }

  ids(): string[] {
    return [...this.known.keys()];
  }

  async set(id: string, open: boolean): Promise<void> {
    const wanted: Entry = { open, stamp: this.known.get(id)?.stamp ?? 0 };
    const failure = `Redis did not confirm the change of the switch "${id}"`;
    if (this.polling === undefined) throw new Error(`${failure}: the application is not running.`);
    this.learn(
      id,
      await this.ask(failure, (redis) => this.stored.change(redis, id, wanted, this.options.timeoutMs)),
    );
  }

  async start(): Promise<void> {
    if (this.polling !== undefined)
      throw new RulesConfigError('This RedisSwitchStore is in use. Give each application its own.');
    if (this.options.requiredAtStart) await this.synchronize();
    await this.poll((this.polling = {}));
  }

  async stop(): Promise<void> {
    clearTimeout(this.polling?.timer);
    this.polling = undefined;
    this.connection.close();
  }

  private async poll(polling: NonNullable<typeof this.polling>): Promise<void> {
    const failure = await this.synchronize().then(() => undefined, messageOf);
    if (this.polling !== polling) return;
    if (failure !== undefined && !this.isDown)
      this.logger.warn(`${failure}. Switches keep their last known state, or else their configured one.`);
    if (failure === undefined && this.isDown) this.logger.log('Switches are in step with Redis again.');
    this.isDown = failure !== undefined;
    polling.timer = setTimeout(() => void this.poll(polling), this.options.intervalMs);
  }

  /** Takes what is newer in Redis, and gives back what Redis has lost: a restart must not reopen a switch. */
  private synchronize(): Promise<void> {
    return this.ask('Switches cannot be kept in step with Redis', async (redis) => {
      const entries = await this.stored.read(redis);
      for (const [id, entry] of entries) {
        if (entry === undefined) this.reportUnreadable(id);
        else this.learn(id, entry);
      }
      const lost = [...this.known].filter(([id, entry]) => supersedes(entry, entries.get(id)));
      if (lost.length > 0) await this.stored.restore(redis, lost);
    });
  }

  private ask<T>(failure: string, action: (redis: Redis) => Promise<T>): Promise<T> {
    // No `cause`: ioredis attaches the failed command to its errors, which can be AUTH with the password.
    return this.connection.use(action).catch((error: unknown) => {
      throw new Error(`${failure}: ${reasonOf(error)}`);
    });
  }

  private learn(id: string, entry: Entry): void {
    if (supersedes(entry, this.known.get(id))) this.known.set(id, entry);
  }

  private reportUnreadable(id: string): void {
    if (this.unreadable.has(id)) return;
    this.unreadable.add(id);
    this.logger.warn(
      `"${id}" in ${this.stored.key} is not "open:<stamp>" or "closed:<stamp>", and is ignored.`,
    );
  }
}

/** A host with several addresses fails with an AggregateError, which has a code but no message. */
function reasonOf(error: unknown): string {
  return (messageOf(error) || String((error as NodeJS.ErrnoException).code)).replace(/\.$/, '');
}
