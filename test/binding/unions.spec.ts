import { describe, expect, it } from '@jest/globals';
import { Type } from 'class-transformer';
import { Email, NotBlank, Size, Valid } from 'nestjs-rules';
import { useRules } from '../support/service.js';

class Card {
  @NotBlank() kind!: string;
  @Size({ min: 4, max: 4 }) last4!: string;
}

class Wallet {
  @NotBlank() kind!: string;
  @Email() account!: string;
}

class ByThunks {
  @Valid({ by: 'kind', types: { card: () => Card, wallet: () => Wallet } }) payment!: Card | Wallet;
}

class ByClasses {
  @Valid({ by: 'kind', types: { card: Card, wallet: Wallet } }) payment!: Card | Wallet;
}

class ByDiscriminator {
  @Valid()
  @Type(() => Object, {
    keepDiscriminatorProperty: true,
    discriminator: {
      property: 'kind',
      subTypes: [
        { name: 'card', value: Card },
        { name: 'wallet', value: Wallet },
      ],
    },
  })
  payment!: Card | Wallet;
}

const rules = useRules();
const card = { kind: 'card', last4: '4242' };

describe.each([ByThunks, ByClasses, ByDiscriminator])('a tagged union, %p', (Checkout) => {
  it('binds the class that the tag names', async () => {
    const { payment } = await rules.value(Checkout, { payment: { ...card, account: 'stray' } });
    expect(payment).toBeInstanceOf(Card);
    expect(payment).toEqual(card);
  });

  it("runs that class's rules", async () => {
    expect(await rules.faults(Checkout, { payment: { kind: 'wallet', account: 'nope' } })).toEqual([
      'payment.account:email',
    ]);
  });

  it.each([['cash'], ['constructor'], ['__proto__'], [5], [['card']]])(
    'refuses the tag %p and lists the allowed ones',
    async (kind) => {
      expect(await rules.violations(Checkout, { payment: { ...card, kind } })).toMatchObject([
        { path: 'payment.kind', message: expect.stringMatching(/card.*wallet/) },
      ]);
    },
  );

  it('needs the tag', async () => {
    expect(await rules.violations(Checkout, { payment: {} })).toMatchObject([{ path: 'payment.kind' }]);
  });

  it.each([['card'], [[card]]])('refuses %j in place of an object', async (payment) => {
    expect(await rules.faults(Checkout, { payment })).toEqual(['payment:type']);
  });
});

describe('tagged unions', () => {
  it('work in arrays', async () => {
    class Split {
      @Valid({ by: 'kind', types: { card: Card, wallet: Wallet } }) payments!: (Card | Wallet)[];
    }
    expect(await rules.faults(Split, { payments: [card, { kind: 'wallet' }] })).toEqual([
      'payments[1].account:required',
    ]);
  });

  it('do not call the tag unknown when the class leaves it out', async () => {
    class Cash {
      @NotBlank() till!: string;
    }
    class Sale {
      @Valid({ by: 'kind', types: { cash: Cash } }) payment!: Cash;
    }
    expect(await rules.faults(Sale, { payment: { kind: 'cash', till: 'a' } }, { unknown: 'reject' })).toEqual(
      [],
    );
  });
});
