import { describe, expect, it } from '@jest/globals';
import {
  Email,
  Field,
  Label,
  NotBlank,
  Omittable,
  OneOf,
  Positive,
  Rules,
  Satisfies,
  Valid,
  type RuleContext,
} from 'nestjs-rules';
import { useRules } from '../support/service.js';

const rules = useRules();

class Span {
  @Positive() from!: number;
  @Label('End') @Positive() to!: number;
}
const ascends = (span: Span) => span.from < span.to;

describe('a rule on a class', () => {
  @Satisfies(ascends)
  class Ascending extends Span {}

  it.each<[object, string[]]>([
    [{ from: 1, to: 2 }, []],
    [{ from: 2, to: 1 }, [':satisfies']],
    [{ from: 2, to: -1 }, ['to:positive']],
    [{ from: 2 }, ['to:required']],
  ])('runs only when every property passed: %j gives %j', async (input, faults) => {
    expect(await rules.faults(Ascending, input, { report: 'all' })).toEqual(faults);
  });

  it("reports at a nested object's path, whatever its neighbours do", async () => {
    class Plan {
      @Valid(() => Ascending) spans!: Ascending[];
    }
    const spans = [{ from: 1 }, { from: 2, to: 1 }];
    expect(await rules.faults(Plan, { spans })).toEqual(['spans[0].to:required', 'spans[1]:satisfies']);
  });

  it('is inherited', async () => {
    @Satisfies((span: Span) => span.to < 10, { code: 'short' })
    class Short extends Ascending {}
    expect(await rules.faults(Short, { from: 30, to: 20 }, { report: 'all' })).toEqual([
      ':satisfies',
      ':short',
    ]);
    expect(await rules.faults(Ascending, { from: 1, to: 20 })).toEqual([]);
  });

  it('aims at a property with path, and takes its label and value', async () => {
    @Satisfies(ascends, { path: 'to', message: '{label} is too early' })
    class Aimed extends Span {}
    expect(await rules.violations(Aimed, { from: 2, to: 1 })).toMatchObject([
      { path: 'to', code: 'satisfies', message: 'End is too early', value: 1 },
    ]);
  });

  it('aims at an item through the context', async () => {
    @Satisfies((plan: Plan, { fail }: RuleContext) => {
      const index = plan.spans.findIndex((span) => !ascends(span));
      return index < 0 || fail({ path: `spans[${index}].to`, code: 'reversed' });
    })
    class Plan {
      @Valid(() => Span) spans!: Span[];
    }
    const spans = [
      { from: 1, to: 2 },
      { from: 2, to: 1 },
    ];
    expect(await rules.faults(Plan, { spans })).toEqual(['spans[1].to:reversed']);
  });

  it("may be Rules over the object's own fields", async () => {
    @Rules({
      conditions: { byMail: Field('channel', OneOf(['mail'])) },
      conclusions: { address: Field('email', Email()) },
      logic: [{ condition: 'byMail', conclusion: 'address' }],
    })
    class Contact {
      @NotBlank() channel!: string;
      @Omittable() email?: string;
    }
    expect(await rules.faults(Contact, { channel: 'post' })).toEqual([]);
    expect(await rules.faults(Contact, { channel: 'mail' })).toEqual(['email:required']);
  });
});

describe('a nested rule that reads its surroundings', () => {
  const inOrderCurrency = (currency: string, { parent, root }: RuleContext) =>
    parent instanceof Line && root instanceof Order && currency === root.currency;

  class Line {
    @Satisfies(inOrderCurrency) currency!: string;
  }
  class Order {
    @Valid(() => Line) lines!: Line[];
    @NotBlank() currency: string = 'EUR';
  }

  it('gets bound objects as parent and root', async () => {
    const lines = [{ currency: 'EUR' }, { currency: 'USD' }];
    expect(await rules.faults(Order, { lines })).toEqual(['lines[1].currency:satisfies']);
  });
});
