/** Bounds on the work that one input may cause. */
export interface Limits {
  /** Levels of nested objects; past it, `tooDeep`. Default 64. */
  maxDepth: number;
  /** Items in one collection; past it, `tooLarge`. Default 1,000,000. */
  maxItems: number;
  /** Violations in one result; past it, `truncated`. Default 100. */
  maxViolations: number;
  /** Digits in decimal text, with the exponent written out. Default 1,000. */
  maxNumberLength: number;
  /** Milliseconds for one call of an injected validator. Default 10,000. */
  timeoutMs: number;
  /** Calls of injected validators in flight for one input or batch. Default 16. */
  concurrency: number;
}

/** A language tag, `'auto'` (from `Accept-Language`), or a function of the request. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- the request's type is the transport's
export type LocaleOption = string | ((request: any) => string | undefined);

/** Message templates by locale, then by code or key. */
export type MessageCatalogues = Readonly<Record<string, MessageCatalogue>>;

/** Templates by code or key. A nested object stands for dotted keys. */
export interface MessageCatalogue {
  readonly [key: string]: string | MessageCatalogue;
}

interface SharedOptions {
  /** What becomes of keys that the class does not declare. Default `'strip'`. */
  unknown?: 'strip' | 'reject' | 'keep';
  /** The first failure of each property (default), every failure, or the very first. */
  report?: 'property' | 'all' | 'first';
  /** The language of messages. Default `'en'`. */
  locale?: LocaleOption;
}

/** Options of one call, and of `@UseRules`. */
export interface ValidateOptions extends SharedOptions {
  /** Groups whose rules run besides the ungrouped ones. */
  groups?: readonly string[];
  /** Groups that run in turn, up to the first that fails. */
  sequence?: readonly string[];
  /** Lets every top-level property be left out, and fills in no defaults. */
  partial?: boolean;
  /** Converts text to the declared types, as for a query string. */
  coerce?: boolean;
  /** Handed to rules as `context.data`. */
  data?: unknown;
  /** Stops waiting for injected validators. */
  signal?: AbortSignal;
  /** The request on whose behalf this call runs. */
  request?: unknown;
  /** The transaction that `Unique` and `Exists` run in: for TypeORM, an `EntityManager` or `QueryRunner`. */
  transaction?: unknown;
}

/** Options that hold for every call. */
export interface ValidatorOptions extends SharedOptions {
  /** The source of "now". */
  clock?: () => Date;
  /** An IANA zone, for "today" and for times without an offset. Default `'UTC'`. */
  timeZone?: string;
  messages?: MessageCatalogues;
  limits?: Partial<Limits>;
}

/** The options that class-validator's decorators heed. */
export interface ForeignOptions {
  groups?: readonly string[];
  always?: boolean;
  strictGroups?: boolean;
  skipMissingProperties?: boolean;
  skipNullProperties?: boolean;
  skipUndefinedProperties?: boolean;
  dismissDefaultMessages?: boolean;
  stopAtFirstError?: boolean;
  /** Objects are treated as class-validator treats them: by the three options below, in its order, without limit. */
  exact?: boolean;
  whitelist?: boolean;
  forbidNonWhitelisted?: boolean;
  forbidUnknownValues?: boolean;
  ignoresAsync?: boolean;
}
