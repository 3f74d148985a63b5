import { DateTime } from 'luxon';

/** A point in time, or a whole calendar day (`time` is then its midnight in UTC). */
export interface Moment {
  readonly time: number;
  readonly wholeDay: boolean;
  /** For a whole month or year: the midnight of its last day. */
  readonly lastDay?: number;
}

const ISO_DATE =
  /^(\d{4})-(\d\d)-(\d\d)(?:[T ](\d\d):(\d\d)(?::(\d\d)(?:\.(\d{1,9}))?)?(Z|[+-](?:[01]\d|2[0-3])(?::?[0-5]\d)?)?)?$/;
const DAYS_IN_MONTH = [31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31];
const FOUR_CENTURIES = 146_097 * 86_400_000;

/** Reads `2025-03-04` or `2025-03-04T10:00:00Z`. A time without an offset is read in `timeZone`. */
export function readIsoMoment(text: string, timeZone: string): Moment | undefined {
  const match = ISO_DATE.exec(text);
  if (match === null) return undefined;
  const year = Number(match[1]);
  const month = Number(match[2]);
  const day = Number(match[3]);
  if (day < 1 || day > daysIn(year, month)) return undefined;
  // Date.UTC reads years below 100 as 19xx; the calendar repeats every 400 years.
  const midnight = Date.UTC(year + 400, month - 1, day) - FOUR_CENTURIES;
  if (match[4] === undefined) return { time: midnight, wholeDay: true };

  const hour = Number(match[4]);
  const minute = Number(match[5]);
  const second = Number(match[6] ?? 0);
  if (hour > 23 || minute > 59 || second > 59) return undefined;
  const millisecond = Number((match[7] ?? '').padEnd(3, '0').slice(0, 3));
  const offset = match[8];
  if (offset === undefined && timeZone !== 'UTC') {
    const local = DateTime.fromObject(
      { year, month, day, hour, minute, second, millisecond },
      { zone: timeZone },
    );
    return { time: local.toMillis(), wholeDay: false };
  }
  const minutes = hour * 60 + minute - offsetInMinutes(offset);
  return { time: midnight + (minutes * 60 + second) * 1000 + millisecond, wholeDay: false };
}

// A Date cannot say that it was sent without a time, yet rules such as FutureOrPresent must know.
const wholeDays = new WeakMap<Date, number>();

export function dateOf(moment: Moment): Date {
  const date = new Date(moment.time);
  if (moment.wholeDay) wholeDays.set(date, moment.time);
  return date;
}

export function momentOf(date: Date): Moment {
  const time = date.getTime();
  return { time, wholeDay: wholeDays.get(date) === time };
}

function daysIn(year: number, month: number): number {
  const leap = year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0);
  return month === 2 && leap ? 29 : (DAYS_IN_MONTH[month - 1] ?? 0);
}

function offsetInMinutes(offset: string | undefined): number {
  if (offset === undefined || offset === 'Z') return 0;
  const minutes = Number(offset.slice(1, 3)) * 60 + (offset.length > 3 ? Number(offset.slice(-2)) : 0);
  return offset.startsWith('-') ? -minutes : minutes;
}
