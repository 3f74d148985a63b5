import luxon from './date-library.cjs';
import { DAY, type Moment } from './iso-date.js';

const MINUTE = 60_000;

// Asking Intl takes microseconds, and most questions are about "now".
const lastOffsets = new Map<string, { minute: number; offset: number }>();

/** Negative if `first` is earlier, 0 if they overlap. Against a whole day, a time counts by its day in `timeZone`. */
export function compareMoments(first: Moment, second: Moment, timeZone: string): number {
  if (!first.wholeDay && !second.wholeDay) return first.time - second.time;
  const firstDay = dayOf(first, timeZone);
  const secondDay = dayOf(second, timeZone);
  return (first.lastDay ?? firstDay) < secondDay ? -1 : firstDay > (second.lastDay ?? secondDay) ? 1 : 0;
}

function dayOf({ time, wholeDay }: Moment, timeZone: string): number {
  return wholeDay ? time : Math.floor((time + offsetAt(time, timeZone)) / DAY) * DAY;
}

function offsetAt(time: number, timeZone: string): number {
  if (timeZone === 'UTC') return 0;
  const minute = Math.floor(time / MINUTE);
  let last = lastOffsets.get(timeZone);
  if (last?.minute !== minute) {
    lastOffsets.set(
      timeZone,
      (last = { minute, offset: luxon().IANAZone.create(timeZone).offset(time) * MINUTE }),
    );
  }
  return last.offset;
}
