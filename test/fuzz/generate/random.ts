/** A seeded source of choices (mulberry32). A million inputs through fast-check's arbitraries would be slow. */
export class Random {
  constructor(private state: number) {}

  below(limit: number): number {
    this.state = (this.state + 0x6d2b79f5) | 0;
    let bits = Math.imul(this.state ^ (this.state >>> 15), this.state | 1);
    bits ^= bits + Math.imul(bits ^ (bits >>> 7), bits | 61);
    return Math.floor((((bits ^ (bits >>> 14)) >>> 0) / 2 ** 32) * limit);
  }

  chance(share: number): boolean {
    return this.below(1000) < share * 1000;
  }

  pick<const T>(choices: readonly T[]): T {
    return choices[this.below(choices.length)];
  }

  maybe<T>(share: number, make: () => T): T | undefined {
    return this.chance(share) ? make() : undefined;
  }

  list<T>(min: number, max: number, make: (index: number) => T): T[] {
    return Array.from({ length: min + this.below(max - min + 1) }, (_, index) => make(index));
  }

  /** Different choices, in any order. */
  some<T>(min: number, max: number, choices: readonly T[]): T[] {
    const left = [...choices];
    return this.list(min, Math.min(max, left.length), () => left.splice(this.below(left.length), 1)[0]);
  }
}
