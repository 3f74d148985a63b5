import { describe, expect, it, jest } from '@jest/globals';
import { Exclude, Expose, Transform, Type, type TransformFnParams } from 'class-transformer';
import { Each, NotBlank, Omittable, Size } from 'nestjs-rules';
import { useRules } from '../support/service.js';

const rules = useRules();

describe('@Type', () => {
  class Item {
    @NotBlank() sku!: string;
  }
  class Basket {
    @Size({ max: 5 }) @Type(() => Item) items!: Item[];
    @Omittable() @Type(() => Date) dates?: Date[];
  }

  it('names the class of items', async () => {
    const basket = await rules.value(Basket, { items: [{ sku: 'a' }], dates: ['2024-01-02T00:00:00Z'] });
    expect(basket.items[0]).toBeInstanceOf(Item);
    expect(basket.dates).toEqual([new Date('2024-01-02T00:00:00Z')]);
  });

  it('cascades', async () => {
    expect(await rules.faults(Basket, { items: [{ sku: '' }] })).toEqual(['items[0].sku:notBlank']);
  });
});

describe('@Transform', () => {
  class Signup {
    @Transform(({ value }) => value.trim()) @Size({ max: 3 }) name!: string;
  }

  it('runs before the rules', async () => {
    expect(await rules.value(Signup, { name: '  Ann  ' })).toEqual({ name: 'Ann' });
  });

  it.each([42, null, undefined, {}])('gives a violation, not a crash, for %p', async (name) => {
    expect(await rules.violations(Signup, { name })).toMatchObject([{ path: 'name' }]);
  });

  it('may turn another type into the declared one', async () => {
    class Search {
      @Transform(({ value }) => value.split(',')) @Each(NotBlank()) tags!: string[];
    }
    expect(await rules.value(Search, { tags: 'a,b' })).toEqual({ tags: ['a', 'b'] });
    expect(await rules.faults(Search, { tags: 'a,' })).toEqual(['tags[1]:notBlank']);
  });

  it('is called once, with the value, the key and the source object', async () => {
    const transform = jest.fn(({ value }: TransformFnParams) => value);
    class Note {
      @Transform(transform) @NotBlank() text!: string;
    }
    const input = { text: '', other: 1 };
    await rules.faults(Note, input);
    expect(transform.mock.calls).toMatchObject([[{ value: '', key: 'text', obj: input }]]);
  });

  it('is skipped when it is only for output', async () => {
    class Login {
      @Transform(() => '***', { toPlainOnly: true }) @NotBlank() password!: string;
    }
    expect(await rules.value(Login, { password: 'secret' })).toEqual({ password: 'secret' });
  });
});

describe('@Expose with a name', () => {
  class Person {
    @Expose({ name: 'first_name' }) @NotBlank() firstName!: string;
  }

  it('reads that key', async () => {
    expect(await rules.value(Person, { first_name: 'Ann' }, { unknown: 'reject' })).toEqual({
      firstName: 'Ann',
    });
  });

  it('reports under that key', async () => {
    expect(await rules.faults(Person, { firstName: 'Ann' })).toEqual(['first_name:required']);
  });

  it('does not let a kept key replace the checked value', async () => {
    expect(
      await rules.value(Person, { first_name: 'Ann', firstName: '' }, { unknown: 'keep' }),
    ).toMatchObject({ firstName: 'Ann' });
  });
});

describe('@Exclude', () => {
  class Account {
    @Exclude({ toPlainOnly: true }) @NotBlank() password!: string;
    @Exclude() @Omittable() admin?: boolean;
  }

  it.each(['strip', 'keep'] as const)(
    'keeps a property out under %s, unless it is only for output',
    async (unknown) => {
      expect(await rules.value(Account, { password: 'secret', admin: true }, { unknown })).toEqual({
        password: 'secret',
      });
    },
  );
});
