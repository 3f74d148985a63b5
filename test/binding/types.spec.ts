import { describe, expect, it } from '@jest/globals';
import { NotBlank, Omittable, Size } from 'nestjs-rules';
import { useRules } from '../support/service.js';

class Address {
  @NotBlank() city!: string;
}

class Everything {
  @Omittable() text?: string;
  @Omittable() count?: number;
  @Omittable() active?: boolean;
  @Omittable() big?: bigint;
  @Omittable() when?: Date;
  @Omittable() list?: string[];
  @Omittable() address?: Address;
}

const rules = useRules();

describe('declared types, in JSON', () => {
  it.each<[keyof Everything, unknown, unknown]>([
    ['text', '', ''],
    ['count', 1.5, 1.5],
    ['active', false, false],
    ['big', 5n, 5n],
    ['when', '2024-02-29T10:20:30.123Z', new Date('2024-02-29T10:20:30.123Z')],
    ['when', '2024-02-29T10:00:00+02:00', new Date('2024-02-29T08:00:00Z')],
    ['when', '2024-02-29', new Date('2024-02-29T00:00:00Z')],
    ['when', new Date(5), new Date(5)],
    ['list', ['a'], ['a']],
  ])('%s takes %p', async (key, sent, bound) => {
    expect((await rules.value(Everything, { [key]: sent }))[key]).toEqual(bound);
  });

  it.each<[keyof Everything, unknown]>([
    ['text', 5],
    ['text', ['a']],
    ['text', {}],
    ['count', '5'],
    ['count', ''],
    ['count', true],
    ['count', NaN],
    ['count', Infinity],
    ['active', 'true'],
    ['active', 1],
    ['big', 1.5],
    ['big', 'abc'],
    ['big', true],
    ['when', '2024'],
    ['when', '2023-02-30'],
    ['when', '2023-02-29T00:00:00Z'],
    ['when', '2024-01-01T25:00:00Z'],
    ['when', 'March 1, 2024'],
    ['when', true],
    ['when', 1700000000000],
    ['when', new Date(NaN)],
    ['list', 'a'],
    ['list', { 0: 'a', length: 1 }],
    ['address', [{ city: 'Oslo' }]],
    ['address', 'Oslo'],
    ['address', '{"city":"Oslo"}'],
  ])('%s refuses %p', async (key, sent) => {
    expect(await rules.faults(Everything, { [key]: sent })).toEqual([`${key}:type`]);
  });

  it('runs no rule on a value of the wrong type', async () => {
    class Post {
      @NotBlank() @Size({ min: 3 }) title!: string;
    }
    expect(await rules.faults(Post, { title: 5 }, { report: 'all' })).toEqual(['title:type']);
  });
});

describe('the root', () => {
  it.each([[[]], ['text'], [5], [true]])('refuses %p at the empty path', async (input) => {
    expect(await rules.faults(Address, input)).toEqual([':type']);
  });

  it.each([null, undefined])('refuses %p', async (input) => {
    expect(await rules.faults(Address, input)).toHaveLength(1);
  });

  it('takes an object without a prototype', async () => {
    expect(await rules.faults(Address, Object.assign(Object.create(null), { city: 'Oslo' }))).toEqual([]);
  });
});
