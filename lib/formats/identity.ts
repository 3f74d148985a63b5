import { PIECE_LENGTH, TextMap } from './text-map.js';

// V8 hashes numbers without a seed, and bigints by their low bits, so a sender could make them all collide.
// Small integers are shuffled by a secret odd factor. Of other numbers, all but the first are looked up as text.
const SHUFFLE = (Math.random() * 2 ** 32) | 1;
const MAX_HASHED_NUMBERS = 1000;

/** Gives equal values the same number. Each object is visited once, so cycles and shared parts cost nothing extra. */
export class Identities {
  /** The number of values that it has been asked for, at any depth. */
  visits = 0;
  private readonly byValue = new Map<unknown, number>();
  private byLongText: TextMap<number> | undefined = undefined;
  private byContent: TextMap<number> | undefined = undefined;
  private count = 0;

  /** Below `depth` levels, objects are equal only if they are the same one. */
  of(value: unknown, depth: number): number {
    this.visits++;
    if (typeof value === 'string' && value.length > PIECE_LENGTH)
      return this.numberIn((this.byLongText ??= new TextMap()), value);
    const isSmallInteger = typeof value === 'number' && (value | 0) === value;
    const key = isSmallInteger ? Math.imul(value, SHUFFLE) : value;
    const known = this.byValue.get(key);
    if (known !== undefined) return known;
    if (!isSmallInteger && this.count >= MAX_HASHED_NUMBERS) {
      if (typeof value === 'number') return this.ofContent(`#${value}`);
      if (typeof value === 'bigint') return this.ofContent(`n${value.toString(16)}`);
    }
    const own = this.count++;
    this.byValue.set(key, own);
    const content =
      typeof value === 'object' && value !== null && depth > 0 ? this.contentOf(value, depth - 1) : undefined;
    if (content === undefined) return own;

    const shared = this.ofContent(content);
    this.byValue.set(value, shared);
    return shared;
  }

  private ofContent(content: string): number {
    return this.numberIn((this.byContent ??= new TextMap()), content);
  }

  private numberIn(numbers: TextMap<number>, text: string): number {
    const known = numbers.get(text);
    if (known !== undefined) return known;
    numbers.set(text, this.count);
    return this.count++;
  }

  private contentOf(value: object, depth: number): string | undefined {
    if (value instanceof Date) return `date ${value.getTime()}`;
    if (value instanceof Set || value instanceof Map || ArrayBuffer.isView(value)) return undefined;
    // One with holes is read by its keys, as it may be billions long.
    if (Array.isArray(value) && Object.values(value).length === value.length)
      return `list ${value.map((item) => this.of(item, depth)).join()}`;
    const fields = Object.entries(value).map(([key, item]) => `${this.of(key, 0)}:${this.of(item, depth)}`);
    return `${Array.isArray(value) ? value.length : 'object'} ${fields.sort().join()}`;
  }
}
