import { describe, expect, it } from '@jest/globals';
import { attached, Positive, RuleValidator, Valid, ValidatedBy, type RuleContext } from 'nestjs-rules';
import { meetingOf } from '../support/scheduling.js';
import { useRules } from '../support/service.js';
import { subjectWith } from '../support/subject.js';

type Behaviour = (value: never, context: RuleContext) => boolean | Promise<boolean>;

/** Does whatever the test at hand passes in. */
@RuleValidator({ name: 'inStock', message: 'Only {left} left' })
class Scripted {
  behaviour: Behaviour = () => true;

  validate(value: unknown, context: RuleContext) {
    return this.behaviour(value as never, context);
  }
}

class Line {
  @Positive() @ValidatedBy(Scripted, { params: { warehouse: 'north' } }) quantity!: number;
}

class Order {
  @Valid(() => Line) lines!: Line[];
}

const rules = useRules({}, [Scripted]);
const script = (behaviour: Behaviour) => {
  rules.get(Scripted).behaviour = behaviour;
};

describe('the context', () => {
  it('says where the value stands and what the call was given', async () => {
    const contexts: RuleContext[] = [];
    script((_, context) => contexts.push(context) > 0);
    const call = { data: { tenant: 7 }, groups: ['create'], request: { user: 'ann' } };
    const order = await rules.value(Order, { lines: [{ quantity: 1 }, { quantity: 2 }] }, call);

    const { params, path, parent, root, request, data, groups, locale, signal } = contexts[1]!;
    expect({ params, path, groups, locale }).toEqual({
      params: { warehouse: 'north' },
      path: 'lines[1].quantity',
      groups: ['create'],
      locale: 'en',
    });
    expect(parent).toBe(order.lines[1]);
    expect(root).toBe(order);
    expect(request).toBe(call.request);
    expect(data).toBe(call.data);
    expect(signal?.aborted).toBe(false);
  });

  it('has no request outside a transport', async () => {
    script((_, context) => context.request === undefined);
    expect(await rules.faults(Line, { quantity: 1 })).toEqual([]);
  });
});

describe("the module's clock and time zone", () => {
  const now = new Date('2024-02-29T12:00:00Z');
  const inOslo = useRules({ clock: () => now, timeZone: 'Europe/Oslo' }, [Scripted]);

  it('reach the validator', async () => {
    inOslo.get(Scripted).behaviour = (_, context) =>
      context.fail({ params: { now: context.now, timeZone: context.timeZone } });
    expect(await inOslo.violations(Line, { quantity: 1 })).toMatchObject([
      { params: { now, timeZone: 'Europe/Oslo' } },
    ]);
  });
});

describe('context.fail', () => {
  it('carries params into the message', async () => {
    script((wanted: number, context) => wanted <= 3 || context.fail({ params: { left: 3 } }));
    expect(await rules.violations(Line, { quantity: 9 })).toMatchObject([
      { path: 'quantity', code: 'inStock', message: 'Only 3 left', params: { left: 3, warehouse: 'north' } },
    ]);
  });

  it('shares nothing between calls that overlap', async () => {
    const meet = meetingOf(2);
    script(async (wanted: number, context) => {
      const verdict = context.fail({ params: { left: wanted - 1 } });
      await meet();
      return verdict;
    });
    const both = await Promise.all([4, 9].map((quantity) => rules.violations(Line, { quantity })));
    expect(both).toMatchObject([[{ message: 'Only 3 left' }], [{ message: 'Only 8 left' }]]);
  });

  it('leaves nothing behind for the next call', async () => {
    script((_, context) => context.fail({ code: 'once', params: { left: 3 } }));
    await rules.faults(Line, { quantity: 1 });
    script(() => false);
    const [violation] = await rules.violations(Line, { quantity: 1 });
    expect(violation?.code).toBe('inStock');
    expect(violation?.params).toEqual({ warehouse: 'north' });
  });

  it('sets the code and the message', async () => {
    script((_, context) => context.fail({ code: 'discontinued', message: '{label} is gone' }));
    expect(await rules.violations(Line, { quantity: 1 })).toMatchObject([
      { code: 'discontinued', message: 'quantity is gone' },
    ]);
  });

  it('points into the value with a path', async () => {
    script((_, context) => context.fail({ path: 'zip' }));
    expect(await rules.faults(subjectWith(ValidatedBy(Scripted)), { value: { zip: '0' } })).toEqual([
      'value.zip:inStock',
    ]);
  });
});

describe('context.attach', () => {
  it('hands what was found to the caller, for each object', async () => {
    script(async (quantity: number, context) => {
      context.attach({ reserved: quantity });
      return true;
    });
    const { lines } = await rules.value(Order, { lines: [{ quantity: 1 }, { quantity: 2 }] });
    expect(lines.map((line) => attached(line, 'quantity'))).toEqual([{ reserved: 1 }, { reserved: 2 }]);
    expect(Reflect.ownKeys(lines[0]!)).toEqual(['quantity']);
  });

  it('leaves nothing when it was not called', async () => {
    script(() => true);
    expect(attached(await rules.value(Line, { quantity: 1 }), 'quantity')).toBeUndefined();
  });
});
