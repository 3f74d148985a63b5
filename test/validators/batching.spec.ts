import { beforeEach, describe, expect, it } from '@jest/globals';
import { attached, Each, Positive, RuleValidator, Valid, ValidatedBy, type RuleContext } from 'nestjs-rules';
import { yieldTurns } from '../support/scheduling.js';
import { useRules } from '../support/service.js';
import { subjectWith } from '../support/subject.js';

describe('validateBatch', () => {
  let batches: number[][];

  @RuleValidator({ name: 'productExists', message: 'No product {id}' })
  class ProductExists {
    validate(): boolean {
      throw new Error('Expected a batch');
    }

    async validateBatch(ids: number[], contexts: RuleContext[]) {
      batches.push([...ids]);
      return ids.map((id, index) => {
        if (id > 100) return contexts[index]!.fail({ params: { id } });
        contexts[index]!.attach(`product ${id}`);
        return true;
      });
    }
  }
  class Line {
    @Positive() @ValidatedBy(ProductExists) productId!: number;
  }
  class Order {
    @Valid(() => Line) lines!: Line[];
    @ValidatedBy(ProductExists) giftId: number = 9;
  }

  const rules = useRules({}, [ProductExists]);
  const orderOf = (...ids: number[]) => ({ lines: ids.map((productId) => ({ productId })) });
  beforeEach(() => {
    batches = [];
  });

  it('gets all values of a run in one call, but those that broke a rule', async () => {
    await rules.faults(Order, orderOf(1, -2, 3));
    expect(batches).toEqual([[1, 3, 9]]);
  });

  it('gives each verdict to its own value', async () => {
    expect(await rules.violations(Order, orderOf(101, 2, 103))).toMatchObject([
      { path: 'lines[0].productId', message: 'No product 101' },
      { path: 'lines[2].productId', message: 'No product 103' },
    ]);
  });

  it('attaches to each object', async () => {
    const { lines } = await rules.value(Order, orderOf(1, 2));
    expect(lines.map((line) => attached(line, 'productId'))).toEqual(['product 1', 'product 2']);
  });

  it('is not called with nothing', async () => {
    expect(await rules.faults(Line, { productId: -1 })).toEqual(['productId:positive']);
    expect(batches).toEqual([]);
  });
});

describe.each([
  [undefined, 16],
  [{ concurrency: 3 }, 3],
])('concurrency with limits of %j', (limits, bound) => {
  @RuleValidator({ name: 'counted', message: 'never shown' })
  class Counted {
    running = 0;
    peak = 0;
    calls = 0;

    async validate() {
      this.calls++;
      this.peak = Math.max(this.peak, ++this.running);
      await yieldTurns(2);
      this.running--;
      return true;
    }
  }
  const rules = useRules({ limits }, [Counted]);

  it(`runs ${bound} calls at once, and no more`, async () => {
    const value = Array.from({ length: 50 }, (_, index) => index);
    expect(await rules.faults(subjectWith(Each(ValidatedBy(Counted))), { value })).toEqual([]);
    expect(rules.get(Counted)).toMatchObject({ calls: 50, peak: bound });
  });
});
