import { IANAZone } from 'luxon';
import type { Moment } from './iso-date.js';

const MINUTE = 60_000;
const DAY = 86_400_000;

// Asking Intl takes microseconds, and most questions are about "now".
const lastOffsets = new Map<string, { minute: number; offset: number }>();

/** Negative if `first` is earlier, 0 if they overlap. Against a whole day, a time counts by its day in `timeZone`. */
export function compareMoments(first: Moment, second: Moment, timeZone: string): number {
  if (!first.wholeDay && !second.wholeDay) return first.time - second.time;
  const [firstFrom, firstTo] = daysOf(first, timeZone);
  const [secondFrom, secondTo] = daysOf(second, timeZone);
  return firstTo < secondFrom ? -1 : firstFrom > secondTo ? 1 : 0;
}

function daysOf({ time, wholeDay, lastDay = time }: Moment, timeZone: string): [from: number, to: number] {
  if (wholeDay) return [time, lastDay];
  const day = Math.floor((time + offsetAt(time, timeZone)) / DAY) * DAY;
  return [day, day];
}

function offsetAt(time: number, timeZone: string): number {
  if (timeZone === 'UTC') return 0;
  const minute = Math.floor(time / MINUTE);
  let last = lastOffsets.get(timeZone);
  if (last?.minute !== minute) {
    lastOffsets.set(timeZone, (last = { minute, offset: IANAZone.create(timeZone).offset(time) * MINUTE }));
  }
  return last.offset;
}
