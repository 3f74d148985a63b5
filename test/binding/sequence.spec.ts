import { beforeEach, describe, expect, it } from '@jest/globals';
import { Email, GroupSequence, NotBlank, Size, Valid, ValidatedBy } from 'nestjs-rules';
import { Free } from '../support/free.validator.js';
import { useRules } from '../support/service.js';

const rules = useRules({}, [Free]);
const queries = () => rules.get(Free).drain();
beforeEach(() => void queries());

class Account {
  @NotBlank() name!: string;
  @Email({ groups: ['format'] }) email!: string;
  @ValidatedBy(Free, { groups: ['database'] }) handle!: string;
}
const good = { name: 'Ann', email: 'ann@shop.com', handle: 'ann' };
const bad = { name: '', email: 'x', handle: 'taken' };

describe('sequence', () => {
  const sequence = ['format', 'database'];

  it.each<[object, string[], number]>([
    [bad, ['name:notBlank'], 0],
    [{ ...bad, name: 'Ann' }, ['email:email'], 0],
    [{ ...good, handle: 'taken' }, ['handle:free'], 1],
    [good, [], 1],
  ])('stops after the first group that fails: %j gives %j', async (input, faults, count) => {
    expect(await rules.faults(Account, input, { sequence, report: 'all' })).toEqual(faults);
    expect(queries()).toHaveLength(count);
  });

  it.each([
    [['format', 'default'], ['email:email']],
    [['default', 'format'], ['name:notBlank']],
    [['database', 'format', 'default'], ['handle:free']],
  ])('%j places the ungrouped rules', async (sequence, faults) => {
    expect(await rules.faults(Account, bad, { sequence })).toEqual(faults);
  });

  it('goes on after an injected validator has passed', async () => {
    expect(
      await rules.faults(Account, { ...good, email: 'x' }, { sequence: ['database', 'format'] }),
    ).toEqual(['email:email']);
  });

  it('takes each group over the whole graph', async () => {
    class Team {
      @Valid(() => Account) accounts!: Account[];
    }
    const accounts = [
      { ...good, handle: 'taken' },
      { ...good, email: 'x' },
      { ...good, email: 'y' },
    ];
    expect(await rules.faults(Team, { accounts }, { sequence })).toEqual([
      'accounts[1].email:email',
      'accounts[2].email:email',
    ]);
    expect(queries()).toEqual([]);
  });

  it('asks an ungrouped validator once, and one in two groups too', async () => {
    class Handles {
      @ValidatedBy(Free) first!: string;
      @ValidatedBy(Free, { groups: sequence }) second!: string;
    }
    expect(await rules.faults(Handles, { first: 'a', second: 'b' }, { sequence })).toEqual([]);
    expect(queries().flat()).toEqual(['a', 'b']);
  });

  it('gives the bound value', async () => {
    expect(await rules.value(Account, { ...good, extra: 1 }, { sequence })).toStrictEqual(
      Object.assign(new Account(), good),
    );
  });
});

describe('GroupSequence', () => {
  @GroupSequence('format', 'database')
  class Staged extends Account {}

  it.each<[object, string[]]>([
    [bad, ['name:notBlank']],
    [{ ...bad, name: 'Ann' }, ['email:email']],
    [{ ...good, handle: 'taken' }, ['handle:free']],
    [good, []],
  ])('needs no option: %j gives %j', async (input, faults) => {
    expect(await rules.faults(Staged, input)).toEqual(faults);
  });

  it('is inherited, and leaves the parent class alone', async () => {
    class Child extends Staged {}
    expect(await rules.faults(Child, { ...bad, name: 'Ann' })).toEqual(['email:email']);
    expect(await rules.faults(Account, { ...bad, name: 'Ann' })).toEqual([]);
  });

  it("yields to a call's sequence", async () => {
    expect(await rules.faults(Staged, bad, { sequence: ['database', 'default'] })).toEqual(['handle:free']);
  });

  it('is not skipped on a nested class', async () => {
    class Team {
      @Valid(() => Staged) owner!: Staged;
    }
    expect(await rules.faults(Team, { owner: { ...bad, name: 'Ann' } })).toEqual(['owner.email:email']);
  });
});

describe('convertGroups', () => {
  class Customer {
    @NotBlank({ groups: ['reference'] }) id?: string;
    @NotBlank({ groups: ['create'] }) name?: string;
    @Size({ min: 2 }, { groups: ['strict'] }) country?: string;
  }
  class Order {
    @Valid(() => Customer, { convertGroups: { create: 'reference' } }) buyer!: Customer;
    @Valid(() => Customer) recipient!: Customer;
  }

  it.each<[Parameters<typeof rules.faults>[2], string[]]>([
    [{}, []],
    [{ groups: ['create'] }, ['buyer.id:required', 'recipient.name:required']],
    [{ groups: ['strict'] }, ['buyer.country:required', 'recipient.country:required']],
    [{ sequence: ['create', 'strict'] }, ['buyer.id:required', 'recipient.name:required']],
  ])('renames groups for its own property only: %j gives %j', async (options, faults) => {
    expect(await rules.faults(Order, { buyer: {}, recipient: {} }, options)).toEqual(faults);
  });

  it('holds further down, and in collections', async () => {
    class Batch {
      @Valid(() => Order, { convertGroups: { import: 'create' } }) orders!: Order[];
    }
    expect(
      await rules.faults(Batch, { orders: [{ buyer: {}, recipient: {} }] }, { groups: ['import'] }),
    ).toEqual(['orders[0].buyer.id:required', 'orders[0].recipient.name:required']);
  });
});
