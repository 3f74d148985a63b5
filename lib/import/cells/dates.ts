import luxon from '../../formats/date-library.cjs';
import { DAY, readIsoMoment } from '../../formats/iso-date.js';
import type { Spelling } from './spelling.js';

const MONTHS = 'january february march april may june july august september october november december'.split(
  ' ',
);
// regexp-exempt: it gets at most MAX_LENGTH characters.
const TIME =
  /[T ,]+(\d\d?):(\d\d)(?::(\d\d(?:[.,]\d{1,9})?))? ?([ap])?(?:\.?m\.?)? ?(Z|UTC|[+-]\d\d:?\d\d)?$/i;
const YEAR_FIRST = /^(\d{4}) ?[-/.年] ?(\d\d?) ?[-/.月] ?(\d\d?)[.日]?$|^(\d{4})(\d\d)(\d\d)$/;
const YEAR_LAST = /^(\d\d?) ?[-/.] ?(\d\d?) ?[-/.] ?(\d{4})$/;
const DAY_THEN_NAME = /^(?:[a-z]+, )?(\d\d?)(?:st|nd|rd|th)?[-/. ]+([a-z]{3,9})[-/., ]+(\d{4})$/i;
const NAME_THEN_DAY = /^(?:[a-z]+, )?([a-z]{3,9})[-/. ]+(\d\d?)(?:st|nd|rd|th)?[-/., ]+(\d{4})$/i;
const MAX_LENGTH = 60;

/** Its century, and which of the three numbers it is, cannot be told. */
export const WITH_SHORT_YEAR = /^\d\d?[-/. ](?:\d\d?|[a-z]{3,9})[-/. ]\d\d(?:$| )/i;

/** The first convention has the day first, the second the month. Readings are ISO 8601. */
export const dateSpelling: Spelling = {
  read(given) {
    if (readIsoMoment(given, 'UTC') !== undefined) return given;
    if (given.length > MAX_LENGTH) return undefined;
    const text = given.normalize('NFKC');
    const clock = TIME.exec(text);
    const date = clock === null ? text : text.slice(0, clock.index);
    const iso = (year: string, month: string | number, day: string): string | undefined => {
      const spelled = `${year}-${pad(month)}-${pad(day)}${clock === null ? '' : timeIn(clock)}`;
      return readIsoMoment(spelled, 'UTC') && spelled;
    };

    const [year, month, day] = YEAR_FIRST.exec(date)?.slice(1).filter(Boolean) ?? [];
    if (year !== undefined) return iso(year, month, day);
    const numeric = YEAR_LAST.exec(date);
    if (numeric !== null)
      return [iso(numeric[3], numeric[2], numeric[1]), iso(numeric[3], numeric[1], numeric[2])];
    const [dayFirst, nameFirst] = [DAY_THEN_NAME.exec(date), NAME_THEN_DAY.exec(date)];
    if (dayFirst !== null) return iso(dayFirst[3], monthNamed(dayFirst[2]), dayFirst[1]);
    return nameFirst === null ? undefined : iso(nameFirst[3], monthNamed(nameFirst[1]), nameFirst[2]);
  },
  conventionOf(locale) {
    // English alone does not say it: its countries disagree.
    if (locale.toLowerCase() === 'en') return undefined;
    const [first] = new Intl.DateTimeFormat(locale).formatToParts(0).filter(({ type }) => type !== 'literal');
    return first.type === 'day' ? 0 : first.type === 'month' ? 1 : undefined;
  },
};

/** A workbook's dates have no zone, so neither has the text: the module's `timeZone` then applies. */
export function isoOf(date: Date): string {
  const year = date.getUTCFullYear();
  // Most are whole days, for which toISOString is slow.
  if (date.getTime() % DAY === 0 && year >= 1000 && year <= 9999)
    return `${year}-${pad(date.getUTCMonth() + 1)}-${pad(date.getUTCDate())}`;
  return date.toISOString().replace(/(?:T00:00:00\.000|\.000)?Z$/, '');
}

/** Writes ISO text in the pattern that a property's rules expect, unless that would drop its time. */
export function inPattern(iso: string, pattern: string | undefined, timeZone: string): string {
  if (pattern === undefined || pattern === 'yyyy-MM-dd' || (iso.length > 10 && !/[Hh]/.test(pattern)))
    return iso;
  return luxon()
    .DateTime.fromISO(iso.replace(' ', 'T'), { zone: timeZone, locale: 'en-US' })
    .toFormat(pattern.replace('XXX', 'ZZ'));
}

function timeIn([, hour, minute, second = '00', half, offset = '']: RegExpExecArray): string {
  const isOnDial = half === undefined || (Number(hour) >= 1 && Number(hour) <= 12);
  const hours = half === undefined ? hour : (Number(hour) % 12) + (half.toLowerCase() === 'p' ? 12 : 0);
  return `T${isOnDial ? pad(hours) : '99'}:${minute}:${second.replace(',', '.')}${offset.toUpperCase().replace('UTC', 'Z')}`;
}

function monthNamed(name: string): number {
  return MONTHS.findIndex((month) => month.startsWith(name.toLowerCase())) + 1;
}

function pad(number: string | number): string {
  return String(number).padStart(2, '0');
}
