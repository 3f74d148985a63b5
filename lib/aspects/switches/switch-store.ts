/** Where switch states are kept. A state that was never set is `undefined`. */
export interface SwitchStore {
  /** Called for every guarded call, so it should answer from memory; a promise makes a sync method asynchronous. */
  get(id: string): boolean | undefined | Promise<boolean | undefined>;
  /** Rejects if the state was not stored. */
  set(id: string, open: boolean): Promise<void>;
  /** The ids that have a state. */
  ids(): readonly string[] | Promise<readonly string[]>;
  /** Called once before the first request. */
  start?(): Promise<void>;
  /** Called once at shutdown. */
  stop?(): Promise<void>;
}

/** The module's options for switches. */
export interface SwitchOptions {
  switches?: {
    /** Closed until they are opened. Every other id is open until it is closed. */
    closed?: readonly string[];
    /** Default: this instance's memory. */
    store?: SwitchStore;
  };
}

export class MemorySwitchStore implements SwitchStore {
  private readonly states = new Map<string, boolean>();

  get(id: string): boolean | undefined {
    return this.states.get(id);
  }

  async set(id: string, open: boolean): Promise<void> {
    this.states.set(id, open);
  }

  ids(): string[] {
    return [...this.states.keys()];
  }
}
