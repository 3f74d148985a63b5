import { describe, expect, it } from '@jest/globals';
import {
  AtLeastOne,
  Email,
  ExactlyOne,
  Field,
  Label,
  NotBlank,
  Nullable,
  Omittable,
  OneOf,
  Sensitive,
  Size,
  Valid,
  When,
} from 'nestjs-rules';
import { useRules } from '../support/service.js';

const rules = useRules();

describe('Field', () => {
  class Address {
    @Omittable() country?: string;
  }

  it.each<[object, string[]]>([
    [{ email: 'ann@shop.com' }, []],
    [{ email: 'x' }, ['email:email']],
    [{}, ['email:required']],
  ])('on a property judges a sibling and reports there: %j gives %j', async (input, faults) => {
    class Contact {
      @Omittable() email?: string;
      @Field('email', Email()) note?: string;
    }
    expect(await rules.faults(Contact, input)).toEqual(faults);
  });

  it.each<[object, string[]]>([
    [{ address: { country: 'DE' } }, []],
    [{ address: { country: 'FR' } }, ['address.country:oneOf']],
    [{}, ['address.country:required']],
  ])("on a class follows a path from the object's own fields: %j gives %j", async (input, faults) => {
    @Field('address.country', OneOf(['DE']))
    class Parcel {
      @Omittable() @Valid(() => Address) address?: Address;
    }
    expect(await rules.faults(Parcel, input)).toEqual(faults);
  });

  it.each<[object, string[]]>([
    [{}, []],
    [{ address: { country: 'DE' } }, []],
    [{ address: { country: 'US' } }, ['state:required']],
  ])('is a condition: %j gives %j', async (input, faults) => {
    class Parcel {
      @Omittable() @Valid(() => Address) address?: Address;
      @When(Field('address.country', OneOf(['US'])), NotBlank()) state?: string;
    }
    expect(await rules.faults(Parcel, input)).toEqual(faults);
  });

  it('takes the label and the secrecy of the field that it names', async () => {
    @Field('pin', Size({ min: 8 }, { message: '{label}: {value}' }))
    class Card {
      @Label('PIN') @Sensitive() @NotBlank() pin!: string;
    }
    const violations = await rules.violations(Card, { pin: '4711' });
    expect(violations).toMatchObject([{ path: 'pin', message: 'PIN: ***' }]);
    expect(JSON.stringify(violations)).not.toContain('4711');
  });
});

describe.each([
  ['exactlyOne', ExactlyOne, (count: number) => count === 1],
  ['atLeastOne', AtLeastOne, (count: number) => count >= 1],
])('%s', (code, make, allows) => {
  class Choice {
    @Omittable() @Nullable() left: unknown;
    @Omittable() @Nullable() right: unknown;
  }
  @make(['left', 'right'])
  class OnClass extends Choice {}
  class OnProperty extends Choice {
    @make(['left', 'right']) note?: string;
  }

  it.each<[object, number]>([
    [{}, 0],
    [{ left: null, right: null }, 0],
    [{ left: 'a' }, 1],
    [{ left: null, right: 0 }, 1],
    [{ right: false }, 1],
    [{ left: 'a', right: 'b' }, 2],
  ])('counts %j as %i', async (input, count) => {
    expect(await rules.faults(OnClass, input)).toEqual(allows(count) ? [] : [`:${code}`]);
    expect(await rules.faults(OnProperty, input)).toEqual(allows(count) ? [] : [`note:${code}`]);
  });

  it('lists the keys in its message', async () => {
    expect(await rules.violations(OnClass, {})).toMatchObject([
      { message: expect.stringMatching(/left.*right/) },
    ]);
  });
});
