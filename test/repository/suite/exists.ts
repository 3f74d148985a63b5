import { Body, Controller, Post } from '@nestjs/common';
import { attached, Each, Exists } from 'nestjs-rules';
import { answerOf, refusalOf, valueOf } from '../../support/results.js';
import { type Database, useStore, withRule } from './database.js';
import { userEntity } from './user.js';

export function exists(database: Database): void {
  const User = userEntity(database);
  type User = InstanceType<typeof User>;

  class Order {
    @Exists(User, { attach: true }) ownerId!: number;
  }
  @Controller()
  class Orders {
    @Post() place(@Body() order: Order) {
      return { email: attached<User>(order, 'ownerId')?.email };
    }
  }

  const store = useStore(database, [User], [Orders]);
  beforeEach(() =>
    store.insert(User, [
      { id: 1, email: 'ann@x.io', name: 'Twin', tenantId: 1 },
      { id: 2, email: 'bob@x.io', name: 'Twin', tenantId: null },
      { id: 3, email: 'gone@x.io', name: 'Twin', tenantId: 2, deletedAt: new Date() },
    ]),
  );

  it('looks for the primary key, among rows that are not deleted', async () => {
    expect(await store.passing(Exists(User), [1, '2', 2n, 3, 4])).toEqual([1, '2', 2n]);
    expect(await store.passing(Exists(User, { attach: true }), [1, 3])).toEqual([1]);
    expect(await store.passing(Exists(User, { withDeleted: true }), [3, 4])).toEqual([3]);
    expect(await store.passing(Exists(User, { withDeleted: true, attach: true }), [3, 4])).toEqual([3]);
  });

  it('hands the row to the handler', async () => {
    expect(answerOf(await store.app.http.post('/').send({ ownerId: 2 }))).toEqual({ email: 'bob@x.io' });
    expect(refusalOf(await store.app.http.post('/').send({ ownerId: 9 }))).toEqual(['body ownerId:exists']);
  });

  it('attaches an entity to each item, by the collation of the column', async () => {
    const dto = withRule(Each(Exists(User, { field: 'email', attach: true })));
    const bound = valueOf(await store.rules.validate(dto, { value: ['BOB@x.io', 'ann@x.io', 'bob@x.io'] }));
    const users = attached<User[]>(bound, 'value');
    expect(users?.map(({ id }) => id)).toEqual([2, 1, 2]);
    expect(users?.[1]).toBeInstanceOf(User);
    expect(users?.[1]).toEqual(await store.source.manager.findOneBy(User, { id: 1 }));
  });

  it('attaches one of many rows that match', async () => {
    const dto = withRule(Exists(User, { field: 'name', attach: true }));
    const bound = valueOf(await store.rules.validate(dto, { value: 'Twin' }));
    expect([1, 2]).toContain(attached<User>(bound, 'value')?.id);
  });

  it.each([false, true])('mixes empty and filled fields in one query, with attach: %p', async (attach) => {
    const tenants = [1, null, 2, 1];
    const where = ({ path }: { path: string }) => ({ tenantId: tenants[Number(/\d/.exec(path))] });
    const dto = withRule(Each(Exists(User, { where, attach })));
    await store.faults(dto, { value: [1] });
    store.queries.length = 0;
    expect(await store.faults(dto, { value: [1, 2, 3, 2] })).toEqual(['value[2]:exists', 'value[3]:exists']);
    expect(store.queries).toHaveLength(1);
  });
}
