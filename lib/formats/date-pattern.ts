import type { DateTime } from 'luxon';
import luxon from './date-library.cjs';
import { type Moment, readIsoMoment, wallTimeIn } from './iso-date.js';

/** Reads text that is written exactly in one pattern. */
export interface DatePattern {
  /** It names a year, so what it reads lies in the past or future. */
  readonly hasYear: boolean;
  read(text: string, timeZone: string): Moment | undefined;
}

export const DATE_TOKENS = 'yyyy yy MMMM MMM MM M dd d EEEE EEE HH H hh h a mm m ss s SSS XXX'.split(' ');

const PIECE = /'[^']*'|([a-zA-Z])\1*|'/g;
// Month and weekday names make a text longer than its pattern, but not by more than this.
const MAX_GROWTH = 30;
const ENGLISH = { locale: 'en-US', numberingSystem: 'latn', outputCalendar: 'gregory' } as const;

/** The first piece of a pattern that is no token, if any. */
export function strayPieceIn(pattern: string): string | undefined {
  return tokensIn(pattern).find((piece) => !DATE_TOKENS.includes(piece));
}

export function compileDatePattern(pattern: string): DatePattern {
  if (pattern === 'yyyy-MM-dd') {
    return {
      hasYear: true,
      read: (text, zone) => (text.length === 10 ? readIsoMoment(text, zone) : undefined),
    };
  }
  const letters = tokensIn(pattern).join('');
  const hasOffset = letters.includes('X');
  // Luxon has no token for "an offset, or Z".
  const spell = (offset: string): string =>
    pattern.replace(PIECE, (piece) => (piece === 'XXX' ? offset : piece));
  const readers = (hasOffset ? [spell('ZZ'), spell("'Z'")] : [pattern]).map(strictReader);
  const unit = letters.includes('d') ? 'day' : letters.includes('M') ? 'month' : 'year';

  return {
    hasYear: letters.includes('y'),
    read(text, timeZone): Moment | undefined {
      if (text.length > pattern.length + MAX_GROWTH) return undefined;
      const read = readers[0]?.(text) ?? readers[1]?.(text);
      if (read === undefined) return undefined;
      if (/[Hh]/.test(letters)) {
        return { time: hasOffset ? read.toMillis() : wallTimeIn(timeZone, read.toMillis()), wholeDay: false };
      }
      const first = read.setZone('utc', { keepLocalTime: true });
      return { time: first.toMillis(), wholeDay: true, lastDay: first.endOf(unit).startOf('day').toMillis() };
    },
  };
}

function tokensIn(pattern: string): string[] {
  return (pattern.match(PIECE) ?? []).filter((piece) => !/^'[^]*'$/.test(piece));
}

/** Luxon forgives 24:00, hour 13 on a 12-hour clock and wrong case. Writing the date back shows those. */
function strictReader(format: string): (text: string) => DateTime | undefined {
  const parser = luxon().DateTime.buildFormatParser(format, ENGLISH);
  const unpadded = (text: string): string => text.replace(/(?<!\d)0(?=\d)/g, '');
  return (text) => {
    try {
      const read = luxon().DateTime.fromFormatParser(text, parser, {
        ...ENGLISH,
        zone: 'utc',
        setZone: true,
      });
      return read.isValid && unpadded(read.toFormat(format, ENGLISH)) === unpadded(text) ? read : undefined;
    } catch {
      // An application may have told Luxon to throw on invalid dates.
      return undefined;
    }
  };
}
