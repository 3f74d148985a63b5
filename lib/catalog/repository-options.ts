import type { RuleContext } from '../rule/context.js';
import type { RuleOptions } from '../rule/rule.js';

interface RepositoryOptions extends RuleOptions {
  /** The entity's field. Default: the property's name for `Unique`, the primary key for `Exists`. */
  field?: string;
  /** More fields that the row must equal, such as a tenant's id. */
  where?: (context: RuleContext) => Readonly<Record<string, unknown>>;
  /** Soft-deleted rows count. By default they do for `Unique`, as for a unique index, and not for `Exists`. */
  withDeleted?: boolean;
  /** The name of the data source, where several have the entity. */
  dataSource?: string;
}

/** The options of `Unique`. */
export interface UniqueOptions extends RepositoryOptions {
  /** The primary key of the row being edited, which may keep its own values. */
  ignore?: (context: RuleContext) => unknown;
  /** On a class or parameter: each of these properties must be unique. */
  anyOf?: readonly string[];
  /** On a class or parameter: the combination of these properties must be unique. */
  together?: readonly string[];
}

/** The options of `Exists`. */
export interface ExistsOptions extends RepositoryOptions {
  /** Keeps the row for `attached(dto, key)`. */
  attach?: boolean;
}

export interface RepositorySettings extends UniqueOptions, ExistsOptions {
  readonly entity: unknown;
  readonly mustExist: boolean;
}
