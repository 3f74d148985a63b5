import { Redis } from 'ioredis';
import { RulesConfigError } from '../rule/errors.js';

/** An ioredis `Redis`, by shape, so that any version and reply mapping fits. */
export interface RedisClient {
  readonly isCluster: boolean;
  duplicate(): unknown;
}

interface Link {
  readonly redis: Redis;
  readonly ready: Promise<void>;
}

// ioredis must neither keep a command for later nor reconnect by itself: a write that was refused stays undone.
const FAIL_AT_ONCE = {
  lazyConnect: true,
  enableOfflineQueue: false,
  enableAutoPipelining: false,
  autoResendUnfulfilledCommands: false,
  reconnectOnError: null,
  retryStrategy: (): null => null,
  sentinelRetryStrategy: (): null => null,
  disconnectTimeout: 0,
  replyMapping: 'legacy',
} as const;

/** A connection of the store's own, made when it is needed and replaced when it fails. */
export class Connection {
  private link: Link | undefined;

  constructor(
    private readonly target: string | RedisClient,
    private readonly timeoutMs: number,
  ) {
    const isUsable =
      typeof target === 'string'
        ? /^rediss?:\/\//.test(target) && URL.canParse(target)
        : typeof target?.duplicate === 'function' && target.isCluster === false;
    // The URL is not shown: it may hold a password.
    if (!isUsable)
      throw new RulesConfigError(
        'RedisSwitchStore takes a redis:// or rediss:// URL, or an ioredis client that is not a Cluster.',
      );
  }

  async use<T>(action: (redis: Redis) => Promise<T>): Promise<T> {
    if (this.link?.redis.status === 'end') this.link = undefined;
    const link = (this.link ??= this.open());
    try {
      await link.ready;
      return await action(link.redis);
    } catch (error) {
      // The socket may be half open, or lead to a server that is no longer the primary.
      if (this.link === link) this.close();
      throw error;
    }
  }

  close(): void {
    if (this.link?.redis.status !== 'end') this.link?.redis.disconnect();
    this.link = undefined;
  }

  private open(): Link {
    const options = { ...FAIL_AT_ONCE, connectTimeout: this.timeoutMs, commandTimeout: this.timeoutMs };
    const redis: Redis =
      typeof this.target === 'string'
        ? new Redis(this.target, options)
        : (this.target as Redis).duplicate(options);

    let timer: NodeJS.Timeout | undefined;
    const ready = new Promise<void>((resolve, reject) => {
      // Only the event tells why, and after a refused SELECT ioredis would go on in database 0.
      redis.on('error', reject);
      // A server that is loading its data accepts the connection and then keeps it waiting.
      timer = setTimeout(() => reject(new Error('Connecting timed out')), this.timeoutMs);
      redis.connect().then(resolve, reject);
    });
    return { redis, ready: ready.finally(() => clearTimeout(timer)) };
  }
}
