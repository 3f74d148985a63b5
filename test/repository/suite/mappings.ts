import { attached, Each, Exists, Unique } from 'nestjs-rules';
import {
  ChildEntity,
  Column,
  Entity,
  EntitySchema,
  JoinColumn,
  ManyToOne,
  PrimaryColumn,
  TableInheritance,
  ViewColumn,
  ViewEntity,
} from 'typeorm';
import { valueOf } from '../../support/results.js';
import { type Database, useStore, withRule } from './database.js';

const lowerCase = { to: (text?: string) => text?.toLowerCase(), from: (text: string) => text };
const prefixed = {
  to: (id: string) => {
    if (!id.startsWith('shop-')) throw new Error('Not the id of a shop.');
    return Number(id.slice(5));
  },
  from: (id: number) => `shop-${id}`,
};

class Address {
  @Column({ name: 'postal code' }) zip!: string;
}
@Entity('owners')
class Owner {
  @PrimaryColumn() code!: string;
}
@Entity()
class Shop {
  @PrimaryColumn('int', { transformer: prefixed }) id!: string;
  @Column(() => Address) address!: Address;
  @Column({ name: 'order', transformer: lowerCase }) slug!: string;
  @ManyToOne(() => Owner, { eager: true }) @JoinColumn({ name: 'owner_code' }) owner!: Owner;
}
@Entity()
class Seat {
  @PrimaryColumn() row!: number;
  @PrimaryColumn() place!: number;
  @Column() zone!: string;
}
@Entity()
@TableInheritance({ column: { type: 'varchar', name: 'kind' } })
class Pet {
  @PrimaryColumn() id!: number;
}
@ChildEntity()
class Cat extends Pet {}
@ChildEntity()
class Dog extends Pet {}
@ViewEntity({ expression: 'SELECT code FROM owners' })
class OwnerView {
  @ViewColumn() code!: string;
}
const Tag = new EntitySchema<{ label: string }>({
  name: 'Tag',
  tableName: 'tags',
  columns: { label: { type: String, primary: true } },
});

export function mappings(database: Database): void {
  const store = useStore(database, [Owner, Shop, Seat, Pet, Cat, Dog, OwnerView, Tag]);
  const loaded = async (rule: Parameters<typeof Each>[0], value: unknown[]) =>
    attached<object[]>(valueOf(await store.rules.validate(withRule(Each(rule)), { value })), 'value');
  beforeEach(async () => {
    await store.insert(Owner, [{ code: 'ann' }, { code: 'bob' }]);
    await store.insert(Shop, [
      { id: 'shop-1', address: { zip: '123' }, slug: 'Corner', owner: { code: 'ann' } },
    ]);
  });

  it('finds embedded columns', async () => {
    expect(await store.passing(Exists(Shop, { field: 'address.zip' }), ['123', '456'])).toEqual(['123']);
  });

  it.each(['owner', 'owner.code', 'owner_code'])('finds the id of a relation as %s', async (field) => {
    expect(await store.passing(Exists(Shop, { field }), ['ann', 'bob'])).toEqual(['ann']);
  });

  it('applies transformers to values, keys and duplicates', async () => {
    expect(await store.passing(Exists(Shop), ['shop-1', 'shop-2', 'shop-x', '1', 1])).toEqual(['shop-1']);
    const slugs = withRule(Each(Unique(Shop, { field: 'slug', ignore: ({ data }) => data })));
    expect(await store.faults(slugs, { value: ['CORNER', 'a', 'A'] })).toEqual([
      'value[0]:unique',
      'value[2]:unique',
    ]);
    expect(await store.faults(slugs, { value: ['CORNER'] }, { data: 'shop-1' })).toEqual([]);
  });

  it('attaches what find gives, eager relations included', async () => {
    const shops = await loaded(Exists(Shop, { attach: true }), ['shop-1']);
    expect(shops).toStrictEqual(await store.source.manager.find(Shop));
    expect(shops).toMatchObject([{ id: 'shop-1', owner: { code: 'ann' } }]);
  });

  it('attaches rows with a composite key', async () => {
    const seats = [
      { row: 2, place: 1, zone: 'a' },
      { row: 1, place: 2, zone: 'a' },
      { row: 1, place: 1, zone: 'b' },
    ];
    await store.insert(Seat, seats);
    expect(await loaded(Exists(Seat, { field: 'zone', attach: true }), ['b', 'a'])).toEqual([
      seats[2],
      seats[1],
    ]);
  });

  it('keeps to the rows of a child entity', async () => {
    await store.insert(Cat, [{ id: 1 }]);
    await store.insert(Dog, [{ id: 2 }]);
    expect(await store.passing(Exists(Cat), [1, 2])).toEqual([1]);
    expect(await store.passing(Exists(Dog, { attach: true }), [1, 2])).toEqual([2]);
    expect(await loaded(Exists(Pet, { attach: true }), [2, 1])).toEqual([expect.any(Dog), expect.any(Cat)]);
  });

  it('reads views', async () => {
    expect(await store.passing(Exists(OwnerView, { field: 'code' }), ['ann', 'cy'])).toEqual(['ann']);
  });

  it.each([
    ['an EntitySchema', Tag],
    ["an entity's name", 'Tag'],
    ["a table's name", 'tags'],
    ['a function', () => Tag],
  ])('takes %s', async (_, entity) => {
    await store.insert('Tag', [{ label: 'new' }]);
    expect(await store.passing(Exists(entity, { attach: true }), ['new', 'old'])).toEqual(['new']);
  });
}
