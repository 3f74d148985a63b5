import { setImmediate } from 'node:timers/promises';

/** Lets other work run first, without depending on a clock. */
export async function yieldTurns(turns = 1): Promise<void> {
  for (let turn = 0; turn < turns; turn++) await setImmediate();
}

/** A function whose promise resolves once `count` callers are waiting, so they surely overlap. */
export function meetingOf(count: number): () => Promise<void> {
  let waiting: (() => void)[] = [];
  return () =>
    new Promise((resolve) => {
      waiting.push(resolve);
      if (waiting.length < count) return;
      for (const release of waiting) release();
      waiting = [];
    });
}
