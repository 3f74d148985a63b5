import { shorten } from '../formats/text.js';
import type { Params, Violation } from '../rule/violation.js';
import { boundedJson, MAX_TEXT_LENGTH } from './bounded-json.js';

export const MAX_MESSAGE_LENGTH = 1000;
const MAX_DEPTH = 4;

/** What an upload's violations add. */
interface InFile {
  row?: number;
  column?: string;
  cell?: string;
}

/** A violation as clients get it: plain JSON of bounded size. */
export function toAnswerEntry(violation: Violation, exposeValues: boolean): Violation {
  const { path, code, message, params, payload, row, column, cell } = violation as Violation & InFile;
  // An object may hold sensitive properties, so only plain values and lists of them are shown.
  const isObjectAsText =
    typeof violation.value === 'string' && /^\s*[[{]/.test(violation.value) && 'expected' in params;
  const value = exposeValues && !isObjectAsText ? boundedJson(violation.value, 1, false) : undefined;
  return {
    path: shorten(path, MAX_MESSAGE_LENGTH),
    code: shorten(code, MAX_TEXT_LENGTH),
    message: shorten(message, MAX_MESSAGE_LENGTH),
    params: boundedJson(params, MAX_DEPTH, true) as Params,
    ...(violation.in !== undefined && { in: violation.in }),
    ...(row !== undefined && { row, column: column && shorten(column, MAX_TEXT_LENGTH), cell }),
    ...(payload !== undefined && { payload: boundedJson(payload, MAX_DEPTH, true) }),
    ...(value !== undefined && { value }),
  };
}
