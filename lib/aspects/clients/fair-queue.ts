import { obtain } from '../../rule/kinds.js';

/** Called with `true` when its turn has come, or with `false` when it is turned away. */
type Waiter = (admitted: boolean) => void;

type Lanes = Map<string, Waiter[]>;

/** What `FairQueue.run` gives for work that found no room. */
export const TURNED_AWAY = Symbol('turned away');

/**
 * Runs a few jobs at a time. Addresses take turns, and so do the names within an address; when the queue is full,
 * whoever has most waiting loses a place. So a flood delays mostly itself.
 */
export class FairQueue {
  private readonly byAddress = new Map<string, Lanes>();
  private running = 0;
  private waiting = 0;

  constructor(
    private readonly maxRunning: number,
    private readonly maxWaiting: number,
  ) {}

  async run<T>(address: string, name: string, job: () => Promise<T>): Promise<T | typeof TURNED_AWAY> {
    if (this.running < this.maxRunning) this.running++;
    else if (!(await this.turnOf(address, name))) return TURNED_AWAY;
    try {
      return await job();
    } finally {
      this.passOn();
    }
  }

  private turnOf(address: string, name: string): Promise<boolean> {
    return new Promise((waiter) => {
      const lanes = obtain(this.byAddress, address, (): Lanes => new Map());
      obtain(lanes, name, () => []).push(waiter);
      if (++this.waiting > this.maxWaiting) this.turnOneAway();
    });
  }

  private passOn(): void {
    if (this.waiting === 0) return void this.running--;
    const [address, lanes] = rotate(this.byAddress);
    const [name, lane] = rotate(lanes);
    lane.shift()?.(true);
    this.tidy(address, lanes, name);
  }

  private turnOneAway(): void {
    const [address, lanes] = largest(this.byAddress, (each) => [...each.values()].flat().length);
    const [name, lane] = largest(lanes, (each) => each.length);
    lane.pop()?.(false);
    this.tidy(address, lanes, name);
  }

  private tidy(address: string, lanes: Lanes, name: string): void {
    this.waiting--;
    if (lanes.get(name)?.length === 0) lanes.delete(name);
    if (lanes.size === 0) this.byAddress.delete(address);
  }
}

/** Gives the first entry and moves it to the end. */
function rotate<Value>(map: Map<string, Value>): [string, Value] {
  const [[key, value]] = map;
  map.delete(key);
  map.set(key, value);
  return [key, value];
}

/** Of equals the last, so that those who have waited keep their places. */
function largest<Value>(map: Map<string, Value>, sizeOf: (value: Value) => number): [string, Value] {
  return [...map].reduce((most, entry) => (sizeOf(entry[1]) >= sizeOf(most[1]) ? entry : most));
}
