/** `{name}`, or `{name:one|other}`, which picks a word by whether the param is 1. */
export interface Placeholder {
  readonly name: string;
  readonly forms?: readonly [one: string, other: string];
  /** As written, which is how it stays if nothing has that name. */
  readonly source: string;
}

export type Template = readonly (string | Placeholder)[];

const PLACEHOLDER = /\{([\p{L}\p{N}_$.-]{1,200})(?::([^{}|]{0,100})\|([^{}|]{0,100}))?\}/gu;

/** Any text is a template: what is no placeholder stays as it is. */
export function parseTemplate(text: string): Template {
  const parts: (string | Placeholder)[] = [];
  let end = 0;
  for (const match of text.matchAll(PLACEHOLDER)) {
    const [source, name = '', one, other = ''] = match;
    if (match.index > end) parts.push(text.slice(end, match.index));
    parts.push({ name, source, forms: one === undefined ? undefined : [one, other] });
    end = match.index + source.length;
  }
  if (end < text.length) parts.push(text.slice(end));
  return parts;
}
