const SYNTAX = /[\\^$.*+?()[\]{}|/]/g;
const LONE_SURROGATE = /\p{Cs}/u;

// Without the u flag these mean something else, or name half a character.
const DIFFERS_WITH_UNICODE = /\\[pP]\{|\\u\{|\\ud[89a-f]|[\ud800-\udfff]/i;
const MAY_MATCH_HALF = /(?<!\\)(?:\\\\)*(?:\.|\[\^|\\[SWD]|\\u[EeFf])|[\ue000-\uffff]/;
const ASTRAL = '[^\\u0000-\\uFFFF]';

/**
 * A regular expression as a `pattern` of JSON Schema, which has no flags and is read by code points; `undefined` if
 * no such pattern matches all that it does. `canonical` disregards that `.` takes an emoji for two characters.
 */
export function schemaPattern(
  { source, flags }: RegExp,
  whole: boolean,
  canonical: boolean,
): string | undefined {
  const needsFlag =
    /[iv]/.test(flags) ||
    (flags.includes('m') && /[$^]/.test(source)) ||
    (flags.includes('s') && source.includes('.'));
  if (needsFlag) return undefined;
  const anchor = (text: string): string => (!whole || isAnchored(text) ? text : `^(?:${text})$`);
  if (flags.includes('u')) return anchor(source);

  if (DIFFERS_WITH_UNICODE.test(source)) return undefined;
  const portable = [source, withoutNeedlessEscapes(source)].find(compilesWithUnicode);
  if (portable === undefined) return undefined;
  return canonical || !MAY_MATCH_HALF.test(source) ? anchor(portable) : `${anchor(portable)}|${ASTRAL}`;
}

/** A pattern for this very text; `undefined` if it has half a character. */
export function literalPattern(text: string): string | undefined {
  return LONE_SURROGATE.test(text) ? undefined : text.replace(SYNTAX, '\\$&');
}

function isAnchored(source: string): boolean {
  return source.startsWith('^') && /(?<!\\)(?:\\\\)*\$$/.test(source) && !source.includes('|');
}

/** The u flag forbids escapes such as `\-` and `\@`. */
function withoutNeedlessEscapes(source: string): string {
  return source.replace(/\\(.)/g, (escape, letter: string) =>
    /[ !"#%&',\-:;<=>@_`~]/.test(letter) ? `\\x${letter.charCodeAt(0).toString(16)}` : escape,
  );
}

function compilesWithUnicode(source: string): boolean {
  try {
    // regexp-exempt: compiled, never run.
    return new RegExp(source, 'u').unicode;
  } catch {
    return false;
  }
}
