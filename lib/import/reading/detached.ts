// V8 copies shorter ones by itself.
const MIN_SLICE_LENGTH = 13;

/** A copy. A slice keeps its whole chunk alive, so keeping one text of each row would keep the whole file. */
export function detached(text: string): string {
  return text.length < MIN_SLICE_LENGTH ? text : ` ${text}`.slice(1);
}
