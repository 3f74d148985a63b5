import { describe, expect, it } from '@jest/globals';
import { defineRule, NotBlank, Omittable, Size, Valid, type RuleContext } from 'nestjs-rules';
import { useRules } from '../support/service.js';

class Item {
  @NotBlank() sku!: string;
}

const good = { sku: 'a' };
const bad = { sku: '' };
const rules = useRules();

describe('a nested object', () => {
  class Box {
    @Valid() declared!: Item;
    @Omittable() implied?: Item;
    @Omittable() @Valid(() => Item) named?: Item | undefined;
  }

  it.each(['declared', 'implied', 'named'])('is cascaded when %s', async (key) => {
    expect(await rules.faults(Box, { declared: good, [key]: bad })).toEqual([`${key}.sku:notBlank`]);
  });

  it.each(['declared', 'implied', 'named'])('is no array when %s', async (key) => {
    expect(await rules.faults(Box, { declared: good, [key]: [good] })).toEqual([`${key}:type`]);
  });

  it('is required by Valid', async () => {
    expect(await rules.faults(Box, {})).toEqual(['declared:required']);
  });
});

describe('an array of objects', () => {
  class Declared {
    @Valid(() => Item) items!: Item[];
  }
  class Bracketed {
    @Valid(() => [Item]) items!: Item[] | null;
  }

  describe.each([Declared, Bracketed])('%p', (Basket) => {
    it.each<[unknown, string[]]>([
      [[], []],
      [
        [good, bad, bad],
        ['items[1].sku:notBlank', 'items[2].sku:notBlank'],
      ],
      [[[]], ['items[0]:type']],
      [[null], ['items[0]:required']],
      [['x'], ['items[0]:type']],
      [{}, ['items:type']],
      [good, ['items:type']],
      ['x', ['items:type']],
    ])('judges %j as %j', async (items, faults) => {
      expect(await rules.faults(Basket, { items })).toEqual(faults);
    });
  });

  it('has rules of its own', async () => {
    class Basket {
      @Size({ max: 1 }) @Valid(() => Item) items!: Item[];
    }
    expect(await rules.faults(Basket, { items: [good, good] })).toEqual(['items:size']);
  });
});

describe('other collections', () => {
  class Stock {
    @Omittable() @Valid(() => Item) set?: Set<Item>;
    @Omittable() @Valid(() => Item) map?: Map<string, Item>;
    @Omittable() @Valid(() => Item, { record: true }) record?: Record<string, Item>;
  }

  it.each([
    ['JSON', { set: [good], map: { a: good }, record: { a: good } }],
    ['their own kind', { set: new Set([good]), map: new Map([['a', good]]), record: { a: good } }],
  ])('are built from %s', async (_, input) => {
    const item = Object.assign(new Item(), good);
    const stock = await rules.value(Stock, input);
    expect(stock.set).toStrictEqual(new Set([item]));
    expect(stock.map).toStrictEqual(new Map([['a', item]]));
    expect(stock.record?.a).toStrictEqual(item);
  });

  it.each<[object, string]>([
    [{ set: [good, bad] }, 'set[1].sku:notBlank'],
    [{ map: { a: good, b: bad } }, 'map.b.sku:notBlank'],
    [{ record: { a: good, b: bad } }, 'record.b.sku:notBlank'],
    [{ record: { a: 5 } }, 'record.a:type'],
    [{ set: good }, 'set:type'],
    [{ map: 'x' }, 'map:type'],
    [{ record: [good] }, 'record:type'],
  ])('judge %j as %s', async (input, fault) => {
    expect(await rules.faults(Stock, input)).toEqual([fault]);
  });
});

describe('a nested rule', () => {
  const seen: { parent: unknown; root: unknown; path: string }[] = [];
  const InOrderCurrency = defineRule({
    code: 'currency',
    message: "{label} must be the order's",
    test: (currency: string, _params: object, { parent, root, path }: RuleContext) => {
      seen.push({ parent, root, path });
      return currency === (root as Order).currency;
    },
  });
  class Line {
    @InOrderCurrency() currency!: string;
  }
  // The currency comes last: everything is bound before any rule runs.
  class Order {
    @Valid(() => Line) lines!: Line[];
    @NotBlank() currency: string = 'EUR';
  }

  it('reads the bound parent and root', async () => {
    const lines = [{ currency: 'EUR' }, { currency: 'USD' }];
    expect(await rules.faults(Order, { lines })).toEqual(['lines[1].currency:currency']);
    expect(seen.at(-1)).toEqual({
      parent: expect.any(Line),
      root: expect.any(Order),
      path: 'lines[1].currency',
    });
  });
});
