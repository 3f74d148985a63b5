import { readDatePattern } from '../../catalog/dates.js';
import { NUMBER_FORMAT } from '../column.decorator.js';
import type { ColumnKind } from '../columns.js';
import type { Header, PlacedColumn } from '../header.js';
import type { Table } from '../reading/table.js';
import { dateSpelling, isoOf } from './dates.js';
import { conventionOfFormat, numberSpelling } from './numbers.js';
import { type Convention, evidenceIn, type Readings, type Spelling } from './spelling.js';

const SPELLINGS: Partial<Record<ColumnKind, Spelling>> = {
  number: numberSpelling,
  decimalText: numberSpelling,
  date: dateSpelling,
  dateText: dateSpelling,
};

const DAY_AND_MONTH = /^\d\d?[-/.]\d\d?[-/.]\d/;

/** The rest of the column has to be looked at first. */
export const UNDECIDED = Symbol('undecided');
export const AMBIGUOUS = Symbol('ambiguous');

/** Settles texts such as 03/04/2025 and 1,234 for one column: by its format, the locale, or its other cells. */
export class ColumnConvention {
  readonly spelling: Spelling | undefined;
  private readonly byFormat: Convention | undefined;
  private readonly byLocale: Convention | undefined;
  /** Which conventions the whole column shows; unknown until it has been surveyed. */
  private shown: Set<Convention> | undefined;

  constructor(
    readonly column: PlacedColumn,
    private readonly locale: string | undefined,
    private readonly warn: (message: string) => void,
  ) {
    const { kind, format } = column.model;
    this.spelling = SPELLINGS[kind];
    this.byFormat =
      format !== undefined && NUMBER_FORMAT.test(format) ? conventionOfFormat(format) : undefined;
    this.byLocale = locale === undefined ? undefined : this.spelling?.conventionOf(locale);
  }

  /** Reads the whole file once, for all columns. */
  static async survey(conventions: readonly ColumnConvention[], table: Table, header: Header): Promise<void> {
    const open = conventions
      .filter(({ spelling }) => spelling !== undefined)
      .map((convention) => ({ convention, shown: new Set<Convention>() }));
    for await (const rows of table.pass()) {
      for (const { cells } of rows.filter(({ row }) => row > header.row)) {
        for (const { convention, shown } of open) {
          const cell = cells[convention.column.index];
          const evidence =
            typeof cell === 'string' ? evidenceIn(convention.spelling?.read(cell.trim())) : undefined;
          if (evidence !== undefined) shown.add(evidence);
        }
      }
    }
    for (const { convention, shown } of open) convention.shown = shown;
  }

  choose(readings: Readings): string | undefined | typeof UNDECIDED | typeof AMBIGUOUS {
    const [first, second] = readings;
    if (this.byFormat !== undefined) return readings[this.byFormat];
    if (first === second) return first;
    if (first === undefined || second === undefined) {
      if (this.byLocale !== undefined && readings[this.byLocale] === undefined) {
        this.warn(
          `The column "${this.column.header}" has cells that are not written as in the locale ${this.locale}. Check the locale.`,
        );
      }
      return first ?? second;
    }
    if (this.byLocale !== undefined) return readings[this.byLocale];
    if (this.shown === undefined) return UNDECIDED;
    return this.shown.size === 1 ? readings[this.shown.has(0) ? 0 : 1] : AMBIGUOUS;
  }

  /** A text with two meanings, rewritten to have only the one that was settled on. */
  standingAlone(text: string): string {
    const { format, pattern } = this.column.model;
    const given = this.spelling === dateSpelling ? (format ?? pattern) : undefined;
    if (given !== undefined && !NUMBER_FORMAT.test(given) && DAY_AND_MONTH.test(text)) {
      const moment = readDatePattern(given).read(text, 'UTC');
      if (moment !== undefined && !given.includes('X')) return isoOf(new Date(moment.time));
      if (moment !== undefined || format !== undefined) return text;
    }
    const readings = this.spelling?.read(text);
    if (typeof readings !== 'object' || readings.includes(undefined)) return text;
    const chosen = this.choose(readings);
    return typeof chosen === 'string' ? this.spellNumber(chosen) : text;
  }

  /** Plain decimal text as this column has to write it. Other columns' text stays as it is. */
  spellNumber(plain: string): string {
    if (this.spelling !== numberSpelling) return plain;
    const given = this.byFormat ?? this.byLocale;
    // With a fourth decimal, the mark cannot be one for thousands.
    const clear = /^-?[1-9]\d{0,2}\.\d{3}$/.test(plain) ? `${plain}0` : plain;
    const hasComma = given === undefined ? this.shown?.size === 1 && this.shown.has(1) : given === 1;
    return hasComma ? clear.replace('.', ',') : clear;
  }
}
