import { HttpException } from '@nestjs/common';

/** Shows all that could differ: classes, the order of keys, `undefined`, gaps in arrays, dates and collections. */
export function spellOut(value: unknown): string {
  if (typeof value === 'function') return value.name;
  if (typeof value !== 'object' || value === null)
    return typeof value === 'string' ? JSON.stringify(value) : String(value);
  const name: string = Object.getPrototypeOf(value)?.constructor.name ?? 'null';
  if (name === 'Date') return `Date(${Number(value)})`;
  const items = name === 'Set' || name === 'Map' ? spellOut([...(value as Set<unknown>)]) : '';
  const fields = Object.entries(value).map(([key, item]) => `${key}: ${spellOut(item)}`);
  return `${name}${items}{${fields.join(', ')}}`;
}

/** What a call gives or throws, as text. */
export async function answerOf(call: () => unknown): Promise<string> {
  try {
    return `gives ${spellOut(await call())}`;
  } catch (error) {
    if (error instanceof HttpException)
      return `refuses ${error.getStatus()} ${spellOut(error.getResponse())}`;
    return Array.isArray(error) ? `refuses ${spellOut(error)}` : `fails ${(error as Error).name}`;
  }
}

/** Collects the cases on which two implementations disagree. */
export class Comparison {
  private readonly differences: object[] = [];
  private readonly kinds = new Set<string>();

  async add(title: string, theirs: () => unknown, ours: () => unknown): Promise<void> {
    const [expected, actual] = [await answerOf(theirs), await answerOf(ours)];
    this.kinds.add(expected.split(' ')[0]);
    if (actual !== expected) this.differences.push({ title, expected, actual });
  }

  /** `kinds` must all have occurred, lest the two agree only because nothing was tried. */
  expectAgreement(...kinds: ('gives' | 'refuses')[]): void {
    expect(this.differences.slice(0, 3)).toEqual([]);
    expect([...this.kinds]).toEqual(expect.arrayContaining(kinds));
  }
}
