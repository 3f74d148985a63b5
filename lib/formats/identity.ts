/** Gives equal values the same number. Each object is visited once, so cycles and shared parts cost nothing extra. */
export class Identities {
  private readonly byValue = new Map<unknown, number>();
  private readonly byContent = new Map<string, number>();
  private count = 0;

  /** Below `depth` levels, objects are equal only if they are the same one. */
  of(value: unknown, depth: number): number {
    const known = this.byValue.get(value);
    if (known !== undefined) return known;
    const own = this.count++;
    this.byValue.set(value, own);
    const content =
      typeof value === 'object' && value !== null && depth > 0 ? this.contentOf(value, depth - 1) : undefined;
    if (content === undefined) return own;

    const shared = this.byContent.get(content) ?? own;
    this.byContent.set(content, shared);
    this.byValue.set(value, shared);
    return shared;
  }

  private contentOf(value: object, depth: number): string | undefined {
    if (value instanceof Date) return `date ${value.getTime()}`;
    if (value instanceof Set || value instanceof Map || ArrayBuffer.isView(value)) return undefined;
    const fields = Object.entries(value).map(([key, item]) => `${this.of(key, 0)}:${this.of(item, depth)}`);
    return `${Array.isArray(value) ? value.length : 'object'} ${fields.sort().join()}`;
  }
}
