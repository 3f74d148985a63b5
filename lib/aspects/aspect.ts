import type { HostModule } from '../nest/provider-directory.js';
import type { Method } from '../nest/wrap-method.js';
import type { Class } from '../rule/kinds.js';

/** A method as it was written, before its first aspect. An override and what it calls with `super` are two. */
export interface Origin {
  readonly holder: object;
  readonly name: string;
  readonly body: Method;
}

/** A method that an aspect stands on. */
export interface AspectSite {
  readonly type: Class;
  readonly method: string;
  /** Nest calls it for requests. */
  readonly isHandler: boolean;
  /** @internal */
  readonly module: HostModule | undefined;
  /** @internal */
  readonly origin: Origin;
}

/* eslint-disable @typescript-eslint/no-explicit-any -- only the aspect's author knows these types */
/** One call of a method, as an aspect sees it. */
export interface AspectCall {
  /** May be changed before `proceed`. Empty in a handler's guard and interceptor stages, which run before they are read. */
  readonly args: any[];
  /** The instance whose method is called. */
  readonly target: any;
  /** The method's name. */
  readonly method: string;
  /** The transport's request, if there is one. */
  readonly request: any;
  readonly site: AspectSite;
  /** Runs the remaining aspects and the method, and gives what they return: a value, a promise or an Observable. */
  proceed(): any;
}
/* eslint-enable @typescript-eslint/no-explicit-any */

/** A provider that runs around methods. */
export interface Aspect<Options = void> {
  /** What it returns or throws is what the caller gets. */
  around(call: AspectCall, options: Options): unknown;
  /** Called at start-up for each method that it stands on, unless the aspect is request-scoped. Throw to stop start-up. */
  prepare?(site: AspectSite, options: Options): void;
}

export const STAGES = ['guard', 'interceptor', 'validation', 'method'] as const;

/** The options of `defineAspect`. */
export interface AspectSettings {
  /**
   * Aspects run by stage, then as written. On a handler, `'guard'` runs as a Nest guard, where `proceed()` only lets
   * the request in, and `'interceptor'` as the first interceptor, where it gives an Observable. Both come before
   * uploads and validation. Default `'method'`: right around the method, with checked arguments.
   */
  stage?: (typeof STAGES)[number];
  /** `false` if it never reads `call.request`, which spares the application tracking its requests. */
  needsRequest?: boolean;
  /** What error messages call the decorator. Default: the provider's name. */
  name?: string;
}

/** One decorator as it stands on a method or class. */
export interface AspectUse extends Required<Omit<AspectSettings, 'name'>> {
  readonly provider: Class<Aspect<never>>;
  readonly options: unknown;
}
