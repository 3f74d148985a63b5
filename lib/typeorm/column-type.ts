const NAMES_BY_KIND = {
  text: /^(n?(var)?char|(varying |native )?character( varying)?|bpchar|(tiny|medium|long|ci)?text|clob|enum)$/,
  integer: /^((tiny|small|medium|big)?int|integer|int[248]|unsigned big int)$/,
  decimal: /^(decimal|numeric)$/,
  float: /^(float|real|double( precision)?)$/,
  boolean: /^boolean$/,
  uuid: /^uuid$/,
  date: /^date$/,
  time: /^time( without time zone)?$/,
  timestamp: /^(datetime|timestamp( with(out)? time zone)?)$/,
  binary: /^((var)?binary|(tiny|medium|long)?blob|bytea)$/,
  inet: /^inet$/,
} as const;

/** The families of SQL types that can be compared. */
export type ColumnKind = keyof typeof NAMES_BY_KIND;

/** What a column can hold. */
export interface ColumnType {
  readonly kind: ColumnKind;
  /** Without arguments and modifiers: `int`, for `int(10) unsigned`. */
  readonly name: string;
  /** The first argument: a length or a precision. */
  readonly size?: number;
  readonly scale?: number;
  readonly unsigned?: boolean;
  readonly maxBytes?: number;
  /** The only texts allowed. */
  readonly labels?: readonly string[];
  /** The first and last instant allowed, in milliseconds. */
  readonly period?: readonly [number, number];
  /** Wraps a bound parameter, so that it has the column's type and collation. */
  readonly cast?: (parameter: string) => string;
  /** Matches texts of which only the database can say whether they would be stored unchanged. */
  readonly doubtful?: RegExp;
}

/** Reads a type as a database spells it, such as `numeric(10,2)`. Gives `undefined` for one that is not supported. */
export function readColumnType(spelling: string): ColumnType | undefined {
  const name = spelling
    .toLowerCase()
    // regexp-exempt: the text is a type in the application's own schema.
    .replace(/\(.*\)| unsigned| zerofill|^\w+\./gs, '')
    .trim();
  const kind = (Object.keys(NAMES_BY_KIND) as ColumnKind[]).find((each) => NAMES_BY_KIND[each].test(name));
  if (kind === undefined) return undefined;
  const sizes = /^[^(]*\((\d+)(?:, ?(-?\d+))?\)/.exec(spelling);
  return {
    kind,
    name,
    size: sizes ? Number(sizes[1]) : undefined,
    scale: Number(sizes?.[2] ?? 0),
    unsigned: / unsigned( zerofill)?$/i.test(spelling),
  };
}
