import luxon from './date-library.cjs';

/** A point in time, or a whole calendar day (`time` is then its midnight in UTC). */
export interface Moment {
  readonly time: number;
  readonly wholeDay: boolean;
  /** For a whole month or year: the midnight of its last day. */
  readonly lastDay?: number;
}

const ISO_TIME = /^[T ](\d\d):(\d\d)(?::(\d\d)(?:\.(\d{1,9}))?)?(Z|[+-](?:[01]\d|2[0-3])(?::?[0-5]\d)?)?$/;
const DAYS_IN_MONTH = [31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31];
export const DAY = 86_400_000;
const DATE_LENGTH = 10;
const HYPHEN = 45;

// Several rules on a property read the same date, one after the other.
const last: { text: string; day: Moment | undefined } = { text: '', day: undefined };

/** Reads `2025-03-04` or `2025-03-04T10:00:00Z`. A time without an offset is read in `timeZone`. */
export function readIsoMoment(text: string, timeZone: string): Moment | undefined {
  if (text === last.text) return last.day;
  const days = readIsoDay(text);
  if (days === undefined) return undefined;
  if (text.length > DATE_LENGTH) return readTime(text, days * DAY, timeZone);
  last.text = text;
  return (last.day = { time: days * DAY, wholeDay: true });
}

/** The days since 1970 of the date that the text starts with. By character codes, which is far quicker than a match. */
function readIsoDay(text: string): number | undefined {
  if (text.length < DATE_LENGTH || text.charCodeAt(4) !== HYPHEN || text.charCodeAt(7) !== HYPHEN)
    return undefined;
  const century = twoDigitsAt(text, 0);
  const yearInCentury = twoDigitsAt(text, 2);
  const year = century * 100 + yearInCentury;
  const month = twoDigitsAt(text, 5);
  const day = twoDigitsAt(text, 8);
  if (century < 0 || yearInCentury < 0 || month < 1 || month > 12 || day < 1 || day > daysIn(year, month))
    return undefined;

  // Years that start in March have their leap day last; 400 are added to keep them positive.
  const years = year + (month < 3 ? 399 : 400);
  const leapDays = (years >> 2) - ((years / 100) | 0) + ((years / 400) | 0);
  const dayOfYear = (((153 * ((month + 9) % 12) + 2) / 5) | 0) + day - 1;
  return years * 365 + leapDays + dayOfYear - 865_565;
}

function twoDigitsAt(text: string, index: number): number {
  const tens = text.charCodeAt(index) - 48;
  const ones = text.charCodeAt(index + 1) - 48;
  return tens >>> 0 < 10 && ones >>> 0 < 10 ? tens * 10 + ones : -1;
}

function readTime(text: string, midnight: number, timeZone: string): Moment | undefined {
  const match = ISO_TIME.exec(text.slice(DATE_LENGTH));
  if (match === null) return undefined;
  const [hour, minute, second] = [Number(match[1]), Number(match[2]), Number(match[3] ?? 0)];
  if (hour > 23 || minute > 59 || second > 59) return undefined;
  const millisecond = Number((match[4] ?? '').padEnd(3, '0').slice(0, 3));
  const offset = match[5] as string | undefined;
  const time = midnight + ((hour * 60 + minute - offsetInMinutes(offset)) * 60 + second) * 1000 + millisecond;
  return { time: offset === undefined ? wallTimeIn(timeZone, time) : time, wholeDay: false };
}

/** The instant at which clocks in the zone show what those in UTC show at `time`. */
export function wallTimeIn(timeZone: string, time: number): number {
  if (timeZone === 'UTC') return time;
  return luxon()
    .DateTime.fromMillis(time, { zone: 'utc' })
    .setZone(timeZone, { keepLocalTime: true })
    .toMillis();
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
