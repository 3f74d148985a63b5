import { attachAt } from './attached.js';
import type { Limits } from './options.js';
import { add, fail, Failure, type Outcome } from './outcome.js';
import { placeAt, stepsOf, valueAt } from './paths.js';
import type { Place } from './place.js';
import type { RuleNode, Wording } from './rule.js';
import type { Run } from './run.js';
import type { Params } from './violation.js';

/** What `context.fail` may say about a violation. The rule's own `code` and `message` options win. */
export interface FailureDetails {
  code?: string;
  /** A template. Put what users typed in `params`, where it stays text. */
  message?: string;
  params?: Params;
  /** A property of the checked object to report at, such as `end` or `lines[2].sku`. */
  path?: string;
  /** @internal */
  variant?: string;
}

/* eslint-disable @typescript-eslint/no-explicit-any -- only the rule's author knows these types */
/** What a rule or validator knows besides the value. */
export interface RuleContext<Parent = any, Root = any> {
  readonly params: Readonly<Record<string, any>>;
  readonly path: string;
  /** The bound object that has this property. */
  readonly parent: Parent;
  /** The whole bound value. */
  readonly root: Root;
  /** The transport's request, if any. */
  readonly request: any;
  /** The call's `data` option. */
  readonly data: any;
  /** The call's `transaction` option. */
  readonly transaction: any;
  /** The groups that the call asked for. */
  readonly groups: readonly string[];
  readonly locale: string;
  /** The module's clock, read once for the whole input. */
  readonly now: Date;
  readonly timeZone: string;
  readonly limits: Readonly<Limits>;
  /** Fires on a time-out, on the call's own signal, and when the client goes away. */
  readonly signal: AbortSignal;
  /** Reports a violation with details; call it again for more. Returns `false`. */
  fail(details?: FailureDetails): false;
  /** Keeps what was loaded for `attached(dto, key)`. */
  attach(found: unknown): void;
}
/* eslint-enable @typescript-eslint/no-explicit-any */

export class Context implements RuleContext {
  private reported: FailureDetails[] | undefined = undefined;

  constructor(
    readonly rule: RuleNode,
    readonly value: unknown,
    readonly place: Place,
    readonly run: Run,
    private readonly call?: { readonly signal: AbortSignal },
  ) {}

  get params(): Params {
    return this.rule.params;
  }
  get path(): string {
    return this.place.path;
  }
  get parent(): unknown {
    return this.place.owner;
  }
  get root(): unknown {
    return this.run.root;
  }
  get request(): unknown {
    return this.run.request;
  }
  get data(): unknown {
    return this.run.options.data;
  }
  get transaction(): unknown {
    return this.run.options.transaction;
  }
  get groups(): readonly string[] {
    const { groups = [], sequence = [] } = this.run.options;
    return [...new Set([...groups, ...sequence])];
  }
  get locale(): string {
    return this.run.locale;
  }
  get now(): Date {
    return new Date(this.run.now);
  }
  get timeZone(): string {
    return this.run.environment.timeZone;
  }
  get limits(): Readonly<Limits> {
    return this.run.environment.limits;
  }
  get signal(): AbortSignal {
    return this.call?.signal ?? this.run.options.signal ?? new AbortController().signal;
  }

  // Getters rather than methods, so that `{ fail, attach }` can be destructured.
  get fail(): (details?: FailureDetails) => false {
    return (details = {}) => {
      (this.reported ??= []).push(details);
      return false;
    };
  }
  get attach(): (found: unknown) => void {
    return (found) => attachAt(this.place, found);
  }

  /** Whatever was reported through `fail` counts, even if the rule then said that it passed. */
  conclude(passed: boolean, wording: Wording = this.rule): Outcome {
    if (this.reported === undefined) return passed ? undefined : fail(wording, this.value, this.place);
    let outcome: Outcome;
    for (const details of this.reported) {
      const steps = stepsOf(details.path ?? '');
      const place = placeAt(this.value, this.place, steps, this.run);
      outcome = add(outcome, new Failure(reword(wording, details), valueAt(this.value, steps), place));
    }
    return outcome;
  }
}

function reword(wording: Wording, details: FailureDetails): Wording {
  return {
    ...wording,
    name: details.code ?? wording.name,
    inheritsFrom: wording.name,
    variant: details.variant === undefined ? wording.variant : (): string | undefined => details.variant,
    message: wording.message ?? details.message,
    params: { ...wording.params, ...details.params },
  };
}
