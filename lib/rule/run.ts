import { countItems, type Fields, isFields } from './kinds.js';
import type { Limits, ValidateOptions } from './options.js';
import type { Outcome } from './outcome.js';
import type { FieldInfo } from './place.js';
import type { Wording } from './rule.js';
import type { ValidatorSource } from './validator.js';

/** What all runs of one application share. */
export interface Environment {
  readonly limits: Readonly<Limits>;
  readonly timeZone: string;
  /** In milliseconds. */
  clock(): number;
  localeOf(run: Run): string;
  fieldOf(owner: object, key: string): FieldInfo | undefined;
}

/** On whose behalf a run takes place. */
export interface Caller {
  readonly validators: ValidatorSource;
  readonly request: unknown;
  /** Calls `watcher` when the client goes away. Gives the function that stops watching. */
  watchDisconnect?(watcher: () => void): (() => void) | undefined;
}

/** What binding noticed about an object and leaves for the check to report. */
export interface BindingNotes {
  /** Its input, if that has keys besides the known ones. They are listed only if they are reported. */
  input?: Fields;
  known?: ReadonlySet<string>;
  untransformable?: string[];
  /** The properties that a limit kept from being bound whole, where no declared shape would show it. */
  pastLimit?: Map<string, Wording>;
}

/** Inputs that make one payload, as the rows of a file do. */
export interface Series {
  /** Positions are row numbers rather than indexes. */
  readonly countsRows: boolean;
}

/** Thrown out of a walk, and turned into a `tooLarge` violation. */
export class TooManyRepeats extends Error {
  constructor() {
    super('The input holds the same objects so many times over that it exceeds limits.maxItems.');
  }
}

// Up to here, looking for shared objects would cost more than walking them again.
const WALKED_FREELY = 10_000;

/** Up to this many keys or items, reading a value again costs less than remembering it. */
export const WORTH_REMEMBERING = 100;

/** The state of validating one input. */
export class Run {
  root: unknown = undefined;
  /** The root is the run's own copy of the input, which it may change. */
  isCopy = false;
  /** What has been found so far. */
  outcome: Outcome = undefined;
  notes: Map<object, BindingNotes> | undefined = undefined;
  /** The inputs being bound and their instances, outermost first; kept for recursive classes only. */
  ancestors: [input: object, instance: object][] | undefined = undefined;
  series: Series | undefined = undefined;
  position: number | undefined = undefined;
  private walked = 0;
  private shared: { seen: Set<object>; repeated: number } | undefined = undefined;
  private remembered: Map<object, unknown> | undefined = undefined;
  private startedAt: number | undefined = undefined;
  private chosenLocale: string | undefined = undefined;

  constructor(
    readonly environment: Environment,
    readonly options: ValidateOptions,
    readonly caller: Caller,
    /** The number of failures at which checking stops. */
    readonly stopAt: number,
  ) {}

  get request(): unknown {
    return this.options.request ?? this.caller.request;
  }

  /** Read once, so that all rules of a run agree on the time. */
  get now(): number {
    return (this.startedAt ??= this.environment.clock());
  }

  get locale(): string {
    return (this.chosenLocale ??= this.environment.localeOf(this));
  }

  /** Counts a collection, or an object of a recursive class. Shared ones could multiply the work beyond any bound. */
  walk(part: object, size: number): void {
    if ((this.walked += size) > WALKED_FREELY) this.walkAgain(part, size);
  }

  private walkAgain(part: object, size: number): void {
    const shared = (this.shared ??= { seen: new Set(), repeated: 0 });
    if (!shared.seen.has(part)) shared.seen.add(part);
    else if ((shared.repeated += size) > this.environment.limits.maxItems) throw new TooManyRepeats();
  }

  /** Keeps what a rule has worked out about a large value, which the input may hold many times over. */
  remember<Fact>(key: object, fact: Fact): Fact {
    (this.remembered ??= new Map()).set(key, fact);
    return fact;
  }

  recall(key: object): unknown {
    return this.remembered?.get(key);
  }

  /** The size of a collection or record. A wide record is counted once, however often the input holds it. */
  count(collection: object): number {
    if (!isFields(collection)) return countItems(collection);
    const count = (this.recall(collection) as number | undefined) ?? countItems(collection);
    return count > WORTH_REMEMBERING ? this.remember(collection, count) : count;
  }

  notesOn(instance: object): BindingNotes {
    this.notes ??= new Map();
    let notes = this.notes.get(instance);
    if (notes === undefined) this.notes.set(instance, (notes = {}));
    return notes;
  }
}
