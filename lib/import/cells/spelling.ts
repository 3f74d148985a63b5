/**
 * A text can follow one of two conventions: a point or a comma as the decimal mark, the day or the month first.
 * This is what it means under each; `undefined` where it cannot be read that way.
 */
export type Readings = readonly [first: string | undefined, second: string | undefined];

export type Convention = 0 | 1;

/** How one kind of value is written. */
export interface Spelling {
  /** Gives canonical text at once where no convention matters. */
  read(text: string): Readings | string | undefined;
  conventionOf(locale: string): Convention | undefined;
}

/** The one convention under which the text can be read, if there is only one. */
export function evidenceIn(readings: Readings | string | undefined): Convention | undefined {
  if (typeof readings !== 'object' || (readings[0] === undefined) === (readings[1] === undefined))
    return undefined;
  return readings[0] === undefined ? 1 : 0;
}
