export type Params = Readonly<Record<string, unknown>>;

/** The part of a request that a value came from. */
export type ViolationSource = 'body' | 'query' | 'param' | 'header' | 'custom';

/** One broken rule. */
export interface Violation {
  /** Such as `lines[2].sku`; `''` for the root. */
  path: string;
  code: string;
  message: string;
  params: Params;
  /** The rejected value; never set for a `@Sensitive()` property. */
  value?: unknown;
  /** The rule's `payload` option. */
  payload?: unknown;
  /** Set for a handler's parameters. */
  in?: ViolationSource;
}

/** The bound value, or what is wrong with the input. `truncated` says that there was more to report. */
export type Result<T> = { ok: true; value: T } | { ok: false; violations: Violation[]; truncated?: true };
