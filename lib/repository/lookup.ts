import type { Class, MaybePromise } from '../rule/kinds.js';

/** A value that a column can be compared with. Never an object that a query builder could take for an operator. */
export type LookupValue = string | number | bigint | boolean | Date | null;

/** Which rows a rule is about. */
export interface LookupSource {
  /** The rule's first argument: an entity class, a table's name, whatever the store understands. */
  readonly entity: unknown;
  /** The rule's `dataSource` option. */
  readonly dataSource?: string;
  /** The call's `transaction` option. */
  readonly transaction?: unknown;
}

/** One row to look for. */
export interface LookupCriterion {
  /** Its fields must equal these, by the store's own equality. `null` matches only an empty field. */
  readonly match: Readonly<Record<string, LookupValue>>;
  /** The primary key of a row that does not count. */
  readonly ignore?: LookupValue;
}

/** All that one rule asks about one request or batch. */
export interface LookupQuery extends LookupSource {
  /** They all name the same fields. */
  readonly criteria: readonly LookupCriterion[];
  /** Soft-deleted rows count. */
  readonly withDeleted: boolean;
  /** The rows themselves are wanted. Otherwise anything truthy stands for one. */
  readonly loadRows: boolean;
  readonly signal: AbortSignal;
}

/** What one rule is going to ask of its entity. */
export interface LookupNeeds {
  /** Those of `where` are not known yet. */
  readonly fields: readonly string[];
  /** The rule has `ignore`. */
  readonly ignores: boolean;
  /** The rule has `attach`. */
  readonly loadRows: boolean;
}

/** What `Unique` and `Exists` ask. Only `find` is required. */
export interface Lookup {
  /** For each criterion, in order: a row that meets it, or `undefined`. */
  find(query: LookupQuery): Promise<readonly unknown[]>;
  /** The field that `Exists` looks in unless it is told one. Default `'id'`. */
  primaryKey?(source: LookupSource): string;
  /** Throws a `RulesConfigError` if the store cannot serve the rule. Called at start-up. */
  verify?(source: LookupSource, needs: LookupNeeds): void;
  /** Whether the field can hold each value. One that it cannot is a violation, and is never looked for. */
  canHold?(
    source: LookupSource,
    field: string,
    values: readonly LookupValue[],
  ): MaybePromise<readonly boolean[]>;
  /** Whether the field's collation takes each pair of texts as equal. Without it, duplicates in a payload must be exact. */
  equal?(
    source: LookupSource,
    field: string,
    pairs: readonly (readonly [string, string])[],
  ): Promise<readonly boolean[]>;
  /** Recognises the store's own complaint about a duplicate, for `catchUnique`. */
  isUniqueViolation?(error: unknown): boolean;
}

/** The module's options for repository rules. */
export interface LookupOptions {
  /** What `Unique` and `Exists` ask: a provider's class or token, or an object. */
  lookup?: Class<Lookup> | string | symbol | Lookup;
}
