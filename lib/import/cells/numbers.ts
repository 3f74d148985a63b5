import type { Convention, Spelling } from './spelling.js';

const WHOLE = /^-?\d+$/;
// Group marks are the other of point and comma, a space or an apostrophe. India groups by two above the thousands.
const WITH_POINT =
  /^[+-]?(?:\d+|[1-9]\d{0,2}(?:(?:,\d\d)+|(?:,\d{3})*),\d{3}|[1-9]\d{0,2}(?:[ ']\d{3})+|(?=\.))(?:\.\d+)?(?:e[+-]?\d+)?$/i;
const WITH_COMMA =
  /^[+-]?(?:\d+|[1-9]\d{0,2}(?:\.\d{3})+|[1-9]\d{0,2}(?:[ ']\d{3})+|(?=,))(?:,\d+)?(?:e[+-]?\d+)?$/i;
const MAX_LENGTH = 400;

/** The first convention has a decimal point, the second a decimal comma. */
export const numberSpelling: Spelling = {
  read(given) {
    if (WHOLE.test(given)) return given;
    if (given.length > MAX_LENGTH) return undefined;
    // Most cells of most files: no group marks to remove, and no other reading.
    if (/^-?\d+\.(?:\d\d?|\d{4,})$/.test(given)) return [given, undefined];
    const text = given
      .normalize('NFKC')
      .replace(/^[−–]/, '-')
      .replace(/^\((.*)\)$/, '-$1')
      .replaceAll('’', "'");
    return [
      WITH_POINT.test(text) ? text.replace(/[, ']/g, '') : undefined,
      WITH_COMMA.test(text) ? text.replace(/[. ']/g, '').replace(',', '.') : undefined,
    ];
  },
  conventionOf: (locale) => (new Intl.NumberFormat(locale).format(0.5).includes(',') ? 1 : 0),
};

/** `#,##0.00` and `#,##0` mean a decimal point, `0,00` and `#.##0` a decimal comma. */
export function conventionOfFormat(format: string): Convention | undefined {
  const [, mark, rest] = /([.,])([^.,]*)$/.exec(format) ?? [];
  if (mark === undefined) return undefined;
  const isGroupMark = /^##[#0]$/.test(rest);
  return (mark === ',') === isGroupMark ? 0 : 1;
}
