import { Body, Controller, Get, Injectable, Post } from '@nestjs/common';
import {
  CatchUnique,
  InvalidResultError,
  type Lookup,
  NotBlank,
  Omittable,
  Positive,
  RuleValidator,
  Satisfies,
  Unique,
  UseRules,
  Valid,
  Validated,
  ValidatedBy,
  ValidationException,
} from 'nestjs-rules';
import { firstValueFrom, from, Observable, toArray } from 'rxjs';
import { platforms } from '../support/application.js';
import { decorate, permutationsOf, Traced, useStarter, Wrapped } from './support.js';

class Item {
  @NotBlank() name!: string;
}

@RuleValidator({ name: 'even' })
class Even {
  async validate(value: number) {
    return value % 2 === 0;
  }
}

const ascending = Satisfies(([low, high]: number[]) => low < high, { code: 'ascending' });

@Injectable()
class Stock {
  @Validated() add(item: Item, @UseRules(Positive()) count: number, note?: unknown) {
    return { item, count, note };
  }
  @Validated() optional(
    @UseRules(Omittable()) item?: Item,
    @UseRules(Omittable(), Positive()) count: number = 7,
  ) {
    return { item, count };
  }
  @Validated() many(@UseRules(Valid(() => Item)) items: Item[]) {
    return items;
  }
  @Validated() rest(...items: Item[]) {
    return items;
  }
  @Validated() async pairs(@UseRules(ValidatedBy(Even)) count: number) {
    return count / 2;
  }
  @Validated() stream(@UseRules(ValidatedBy(Even)) count: number): Observable<number> {
    return from([count, count]);
  }
  @Validated({ args: ascending }) span(@UseRules(Positive()) low: number, high: number) {
    return high - low;
  }
  @Validated({ returns: Positive() }) echo<T>(value: T): T {
    return value;
  }
  @Validated({ returns: Item }) load(value: unknown) {
    return value;
  }
}

/** The violations that a call throws or rejects with, as `path:code`. */
async function faults(call: () => unknown) {
  try {
    await call();
    return [];
  } catch (error) {
    if (!(error instanceof ValidationException)) throw error;
    return error.violations.map(({ path, code }) => `${path}:${code}`);
  }
}

describe('@Validated on a provider', () => {
  const start = useStarter();
  const build = async <T>(type: new () => T) => (await start({ providers: [type, Even] })).nest.get(type);

  it('binds and checks arguments synchronously, and passes others through', async () => {
    const stock = await build(Stock);
    const note = {};
    const added = stock.add({ name: 'tea', extra: 1 } as Item, 2, note);
    expect(added.item).toStrictEqual(Object.assign(new Item(), { name: 'tea' }));
    expect(added.note).toBe(note);
    expect(() => stock.add({ name: '' }, 0)).toThrow(ValidationException);
    expect(await faults(() => stock.add({ name: '' }, 0))).toEqual(['name:notBlank', 'count:positive']);
  });

  it('checks an instance without replacing it', async () => {
    const stock = await build(Stock);
    const item = Object.assign(new Item(), { name: 'tea' });
    expect(stock.add(item, 1).item).toBe(item);
    expect(await faults(() => stock.add(new Item(), 1))).toHaveLength(1);
  });

  it('requires an argument unless it is omittable, and keeps defaults', async () => {
    const stock = await build(Stock);
    expect(await faults(() => Reflect.apply(stock.add, stock, []))).toEqual([':required', 'count:required']);
    expect(stock.optional()).toEqual({ item: undefined, count: 7 });
    expect(await faults(() => stock.optional({ name: '' }))).toEqual(['name:notBlank']);
  });

  it('checks the items of an array, and refuses to check only part of a rest parameter', async () => {
    const stock = await build(Stock);
    expect(await faults(() => stock.many([{ name: 'a' }, { name: '' }]))).toEqual(['items[1].name:notBlank']);
    expect(() => stock.rest({ name: 'a' }, { name: '' })).toThrow(/rest parameter/);
  });

  it('waits for injected validators before a promise or an Observable', async () => {
    const stock = await build(Stock);
    await expect(stock.pairs(4)).resolves.toBe(2);
    await expect(stock.pairs(3)).rejects.toThrow(ValidationException);
    await expect(firstValueFrom(stock.stream(2).pipe(toArray()))).resolves.toEqual([2, 2]);
    await expect(firstValueFrom(stock.stream(3))).rejects.toThrow(ValidationException);
  });

  it('checks the argument list once each argument has passed', async () => {
    const stock = await build(Stock);
    expect(stock.span(1, 3)).toBe(2);
    expect(await faults(() => stock.span(3, 1))).toEqual([':ascending']);
    expect(await faults(() => stock.span(0, -1))).toEqual(['low:positive']);
  });

  it('checks a result: plain, awaited, or each value of an Observable', async () => {
    const stock = await build(Stock);
    expect(stock.echo(1)).toBe(1);
    expect(() => stock.echo(0)).toThrow(InvalidResultError);
    expect(() => stock.echo(undefined)).toThrow(InvalidResultError);
    await expect(stock.echo(Promise.resolve(0))).rejects.toThrow(InvalidResultError);
    const seen: unknown[] = [];
    stock
      .echo(from([1, 2, 0, 3]))
      .subscribe({ next: (n) => seen.push(n), error: (error) => seen.push(error) });
    expect(seen).toEqual([1, 2, expect.any(InvalidResultError)]);
  });

  it('checks a result against a class, and leaves it as it is', async () => {
    const stock = await build(Stock);
    const row = { name: 'tea', extra: 1 };
    expect(stock.load(row)).toBe(row);
    expect(() => stock.load({ name: '' })).toThrow('Stock.load returned an invalid result: name (notBlank)');
    expect(() => stock.load(null)).toThrow(InvalidResultError);
  });

  it.each([true, false])('works in any order with a foreign wrapper (metadata kept: %s)', async (keeps) => {
    const types = permutationsOf([Validated(), Wrapped(keeps), Traced('')]).map((order) => {
      @Injectable()
      class Ordered {
        private readonly factor = 2;
        times(@UseRules(Positive()) value: number) {
          return value * this.factor;
        }
      }
      decorate(Ordered, 'times', order);
      return Ordered;
    });
    const { nest, trace } = await start({ providers: types });
    expect(trace.prepared).toHaveLength(types.length);
    for (const type of types) {
      expect(nest.get(type).times(2)).toBe(4);
      expect(() => nest.get(type).times(0)).toThrow(ValidationException);
    }
  });

  it("on a class, joins a method's own, and holds an undecorated override to its parent's rules", async () => {
    @Validated()
    class Base {
      take(@UseRules(Positive()) count: number) {
        return count;
      }
      @Validated({ args: ascending }) span(@UseRules(Positive()) low: number, high: number) {
        return high - low;
      }
    }
    @Injectable()
    class Sub extends Base {
      override take(count: number) {
        return -count;
      }
    }
    const sub = await build(Sub);
    expect(await faults(() => sub.take(0))).toEqual(['count:positive']);
    expect(await faults(() => sub.span(0, 1))).toEqual(['low:positive']);
    expect(await faults(() => sub.span(2, 1))).toEqual([':ascending']);
  });

  it("holds a call of super to the parent's own rules", async () => {
    class Base {
      @Validated() take(@UseRules(Positive()) count: number) {
        return count;
      }
    }
    @Injectable()
    class Sub extends Base {
      @Validated() override take(@UseRules(ValidatedBy(Even)) pairs: number) {
        return super.take(pairs - 2);
      }
    }
    const sub = await build(Sub);
    expect(await faults(() => sub.take(3))).toEqual(['pairs:even']);
    expect(await faults(() => sub.take(2))).toEqual(['count:positive']);
  });

  it('answers a lost race as a violation under @CatchUnique, and passes other errors on', async () => {
    const names = new Set<unknown>();
    const duplicate = new Error('duplicate');
    const lookup: Lookup = {
      find: async ({ criteria }) => criteria.map(({ match }) => names.has(match.name) || undefined),
      isUniqueViolation: (error) => error === duplicate,
    };
    class NewItem {
      @Unique('items') name!: string;
    }
    @Injectable()
    class Items {
      @CatchUnique() @Validated() async add({ name }: NewItem) {
        await new Promise(setImmediate);
        if (name === 'broken') throw new Error('disk full');
        if (names.has(name)) throw duplicate;
        names.add(name);
      }
    }
    const items = (await start({ providers: [Items], rules: { lookup } })).nest.get(Items);
    const add = () => faults(() => items.add({ name: 'tea' }));
    expect(await Promise.all([add(), add()])).toEqual([[], ['name:unique']]);
    await expect(items.add({ name: 'broken' })).rejects.toThrow('disk full');
  });
});

describe.each(platforms)('@Validated behind a route on %s', (platform) => {
  const start = useStarter(platform);

  @Controller()
  class Shop {
    constructor(private readonly stock: Stock) {}
    @Post('service') service(@Body() body: unknown) {
      return this.stock.add(body as Item, 1);
    }
    @Post('handler') @Validated() handler(@Body() item: Item) {
      return item;
    }
    @Get('result') @Validated({ returns: Item }) async result() {
      return { name: ' ', secret: 'hunter2' };
    }
  }
  const setup = { controllers: [Shop], providers: [Stock, Even] };

  it.each(['/service', '/handler'])('%s answers 400, even without the global pipe', async (path) => {
    const { http } = await start({ ...setup, rules: { globalPipe: false } });
    const { body } = await http.post(path).send({ name: '' }).expect(400);
    expect(body.errors).toMatchObject([{ path: 'name', code: 'notBlank' }]);
  });

  it('answers a bad result with a bare 500, and logs it', async () => {
    const { http, loggedErrors } = await start(setup);
    await http.get('/result').expect(500, { statusCode: 500, message: 'Internal server error' });
    expect(String(loggedErrors)).toContain('Shop.result returned an invalid result');
  });
});
