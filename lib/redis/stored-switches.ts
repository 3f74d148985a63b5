import type { Redis } from 'ioredis';

// Format v1: the hash `<prefix>switches:v1` maps each id to `open:<stamp>` or `closed:<stamp>`.

/** A switch's state. The stamp is Redis's time of the change in milliseconds, and rises with each change. */
export interface Entry {
  readonly open: boolean;
  readonly stamp: number;
}

const ENTRY = /^(open|closed):(\d{1,15})$/;

const PRELUDE = `
local function stored(id)
  local state, stamp = string.match(redis.call('HGET', KEYS[1], id) or '', '^(%l+):(%d+)$')
  if (state == 'open' or state == 'closed') and #stamp <= 15 then return tonumber(stamp) end
  return -1
end
local function store(id, state, stamp)
  redis.call('HSET', KEYS[1], id, string.format('%s:%.0f', state, stamp))
end`;

// ARGV: id, state, the writer's last known stamp, deadline.
const CHANGE = `${PRELUDE}
local time = redis.call('TIME')
local now = time[1] * 1000 + math.floor(time[2] / 1000)
if now >= tonumber(ARGV[4]) then return redis.error_reply('ERR the change arrived too late') end
local stamp = math.max(now, stored(ARGV[1]) + 1, ARGV[3] + 1)
store(ARGV[1], ARGV[2], stamp)
return stamp`;

// ARGV: id, state and stamp of each entry. The comparison is that of `supersedes`.
const RESTORE = `${PRELUDE}
for i = 1, #ARGV, 3 do
  local stamp, present = tonumber(ARGV[i + 2]), stored(ARGV[i])
  if stamp > present or (stamp == present and ARGV[i + 1] == 'closed') then store(ARGV[i], ARGV[i + 1], stamp) end
end`;

/** The later change wins, and of two at the same time the one that closes. */
export function supersedes(entry: Entry, other: Entry | undefined): boolean {
  if (other === undefined) return true;
  return entry.stamp === other.stamp ? other.open && !entry.open : entry.stamp > other.stamp;
}

/** The switches as Redis holds them. */
export class StoredSwitches {
  readonly key: string;

  constructor(prefix: string) {
    this.key = `${prefix}switches:v1`;
  }

  /** An id whose value is not in the format has `undefined`. */
  async read(redis: Redis): Promise<Map<string, Entry | undefined>> {
    const fields = Object.entries(await redis.hgetall(this.key));
    return new Map(fields.map(([id, value]) => [id, parseEntry(value)]));
  }

  /** Redis drops the change if it gets to it only after `timeoutMs`, when the caller has been told that it failed. */
  async change(redis: Redis, id: string, { open, stamp }: Entry, timeoutMs: number): Promise<Entry> {
    const [seconds, microseconds] = (await redis.time()).map(Number);
    const deadline = seconds * 1000 + Math.floor(microseconds / 1000) + timeoutMs;
    return { open, stamp: Number(await redis.eval(CHANGE, 1, this.key, id, stateOf(open), stamp, deadline)) };
  }

  /** Puts entries back, except where Redis has a later one by now. */
  async restore(redis: Redis, entries: readonly [string, Entry][]): Promise<void> {
    const args = entries.flatMap(([id, { open, stamp }]) => [id, stateOf(open), stamp]);
    await redis.eval(RESTORE, 1, this.key, ...args);
  }
}

function parseEntry(value: string): Entry | undefined {
  const match = ENTRY.exec(value);
  return match ? { open: match[1] === 'open', stamp: Number(match[2]) } : undefined;
}

function stateOf(open: boolean): string {
  return open ? 'open' : 'closed';
}
