import { describe, expect, it } from '@jest/globals';
import { Type } from 'class-transformer';
import { Omittable, Positive, Valid } from 'nestjs-rules';
import { useRules } from '../support/service.js';

class Point {
  @Positive() x!: number;
}

class Form {
  @Omittable() text?: string;
  @Omittable() count?: number;
  @Omittable() active?: boolean;
  @Omittable() big?: bigint;
  @Omittable() when?: Date;
  @Omittable() tags?: string[];
  @Omittable() @Valid(() => Number) ids?: number[];
  @Omittable() @Type(() => Number) typedIds?: number[];
  @Omittable() point?: Point;
  @Omittable() @Valid(() => Point) points?: Point[];
}

describe('text sources', () => {
  const rules = useRules();
  const coerce = true;

  it.each<[keyof Form, unknown, unknown]>([
    ['text', '', ''],
    ['text', '5', '5'],
    ['count', '5', 5],
    ['count', '-1.5', -1.5],
    ['count', '1e3', 1000],
    ['count', '0', 0],
    ['count', 5, 5],
    ['count', '9007199254740991', Number.MAX_SAFE_INTEGER],
    ['active', 'true', true],
    ['active', '1', true],
    ['active', 'on', true],
    ['active', 'false', false],
    ['active', '0', false],
    ['big', '9007199254740993', 9007199254740993n],
    ['when', '2024-02-29T10:00:00Z', new Date('2024-02-29T10:00:00Z')],
    ['tags', 'a', ['a']],
    ['tags', 'a,b', ['a,b']],
    ['tags', ['a', 'b'], ['a', 'b']],
    ['ids', '7', [7]],
    ['ids', ['1', '2'], [1, 2]],
    ['typedIds', ['1', '2'], [1, 2]],
    ['point', { x: '1' }, { x: 1 }],
    ['point', '{"x":1}', { x: 1 }],
    ['points', '[{"x":1},{"x":2}]', [{ x: 1 }, { x: 2 }]],
  ])('%s reads %p', async (key, sent, bound) => {
    expect((await rules.value(Form, { [key]: sent }, { coerce }))[key]).toEqual(bound);
  });

  it.each<[keyof Form, unknown]>([
    ['text', ['a', 'b']],
    ['count', '12abc'],
    ['count', '0x10'],
    ['count', '0b1'],
    ['count', ' '],
    ['count', 'NaN'],
    ['count', 'Infinity'],
    ['count', '1e999'],
    ['count', '9007199254740993'],
    ['count', '-9007199254740993'],
    ['count', ['1', '2']],
    ['active', 'maybe'],
    ['active', '2'],
    ['active', 'constructor'],
    ['big', '1.5'],
    ['big', '0x10'],
    ['when', '2024'],
    ['when', '2023-02-30'],
    ['point', '{"x":'],
    ['point', '[]'],
    ['point', '5'],
  ])('%s refuses %p', async (key, sent) => {
    expect(await rules.faults(Form, { [key]: sent }, { coerce })).toEqual([`${key}:type`]);
  });

  it.each(['count', 'active', 'big', 'when', 'point'])('takes an empty %s as absent', async (key) => {
    expect(Object.keys(await rules.value(Form, { [key]: '' }, { coerce }))).toEqual([]);
  });

  it('requires a number that was sent empty', async () => {
    expect(await rules.faults(Point, { x: '' }, { coerce })).toEqual(['x:required']);
  });

  it('fills in the default of a number that was sent empty', async () => {
    class Paging {
      @Positive() page: number = 1;
    }
    expect(await rules.value(Paging, { page: '' }, { coerce })).toEqual({ page: 1 });
  });

  it('reports the item that does not convert', async () => {
    expect(await rules.faults(Form, { ids: ['1', 'x'] }, { coerce })).toEqual(['ids[1]:type']);
  });

  it('validates the JSON that it parsed', async () => {
    expect(await rules.faults(Form, { point: '{"x":-1}' }, { coerce })).toEqual(['point.x:positive']);
  });

  it('leaves item types strict in JSON', async () => {
    expect(await rules.faults(Form, { ids: [1, '2'], typedIds: ['1'] })).toEqual([
      'ids[1]:type',
      'typedIds[0]:type',
    ]);
  });
});
