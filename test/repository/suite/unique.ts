import { Body, Controller, Param, Patch } from '@nestjs/common';
import { Email, Integer, NotBlank, Nullable, Omittable, Unique, UseRules } from 'nestjs-rules';
import { MoreThan, Raw } from 'typeorm';
import { refusalOf, violationsOf } from '../../support/results.js';
import { type Database, useStore } from './database.js';
import { userEntity } from './user.js';

export function unique(database: Database): void {
  const User = userEntity(database);

  class EditUser {
    @Omittable() @Integer() id?: number;
    @Email() @Unique(User, { ignore: ({ request }) => request.params.id }) email!: string;
  }
  class Contact {
    @NotBlank() name!: string;
    @Omittable() @Email() email?: string;
    @Omittable() @NotBlank() phone?: string;
  }
  @Controller('users')
  class Users {
    @Patch(':id') edit(@Body() _user: EditUser) {}
    @Patch() contact(@Body() @UseRules(Unique(User, { anyOf: ['name', 'email', 'phone'] })) _user: Contact) {}
    @Patch('emails/:email') email(@Param('email') @UseRules(Unique(User)) _email: string) {}
  }

  const store = useStore(database, [User], [Users]);
  const patch = (path: string, body?: object) => store.app.http.patch(`/users${path}`).send(body);
  beforeEach(() =>
    store.insert(User, [
      { id: 5, email: 'ann@x.io', name: 'Ann', phone: '555', tenantId: 1 },
      { id: 6, email: 'bob@x.io', name: 'Bob', tenantId: null },
      { id: 7, email: 'gone@x.io', deletedAt: new Date() },
    ]),
  );

  it("looks in the field of the property's or parameter's name", async () => {
    expect(
      violationsOf(await store.rules.validate(EditUser, { email: 'ann@x.io' }, { request: { params: {} } })),
    ).toMatchObject([{ path: 'email', code: 'unique', message: 'email is already taken' }]);
    expect(refusalOf(await patch('/emails/ann@x.io'))).toEqual(['param email:unique']);
    await patch('/emails/new@x.io').expect(200);
  });

  it('asks nothing about a value that broke another rule', async () => {
    expect(refusalOf(await patch('/5', { email: 'nope' }))).toEqual(['body email:email']);
    expect(store.queries).toEqual([]);
  });

  it('lets the edited row keep its value, whatever id the body claims', async () => {
    await patch('/5', { email: 'ann@x.io' }).expect(200);
    await patch('/05', { email: 'ANN@x.io' }).expect(200);
    expect(refusalOf(await patch('/5', { email: 'bob@x.io' }))).toEqual(['body email:unique']);
    expect(refusalOf(await patch('/5', { email: 'bob@x.io', id: 6 }))).toEqual(['body email:unique']);
  });

  it.each(['abc', '5abc', '5.5', '99999999999999999999', '%00'])(
    'ignores no row for the id %s',
    async (id) => {
      expect(refusalOf(await patch(`/${id}`, { email: 'ann@x.io' }))).toEqual(['body email:unique']);
    },
  );

  it('ignores a row of its own for each item of a batch', async () => {
    class Row {
      @Omittable() @Integer() id?: number;
      @Unique(User, { ignore: ({ parent }) => parent.id }) email!: string;
    }
    const rows = [{ id: 6, email: 'ann@x.io' }, { id: 5, email: 'ann@x.io' }, { email: 'bob@x.io' }];
    expect((await store.results(Row, rows)).map(({ ok }) => ok)).toEqual([false, true, false]);
  });

  it('counts soft-deleted rows unless told not to', async () => {
    expect(await store.passing(Unique(User, { field: 'email' }), ['gone@x.io'])).toEqual([]);
    expect(
      await store.passing(Unique(User, { field: 'email', withDeleted: false }), ['gone@x.io']),
    ).toHaveLength(1);
  });

  it('reports each taken property of anyOf', async () => {
    const taken = await patch('', { name: 'Bob', email: 'new@x.io', phone: '555' });
    expect(refusalOf(taken)).toEqual(['body name:unique', 'body phone:unique']);
    await patch('', { name: 'Cy' }).expect(200);
  });

  describe('together', () => {
    @Unique(User, { together: ['tenantId', 'name'] })
    class Member {
      @Nullable() @Integer() tenantId!: number | null;
      @NotBlank() name!: string;
    }

    it('refuses only the whole combination', async () => {
      expect(violationsOf(await store.rules.validate(Member, { tenantId: 1, name: 'Ann' }))).toMatchObject([
        { path: '', code: 'unique', message: expect.stringMatching(/combination.*tenantId.*name/) },
      ]);
      expect(await store.faults(Member, { tenantId: 2, name: 'Ann' })).toEqual([]);
      expect(await store.faults(Member, { tenantId: 1, name: 'Bob' })).toEqual([]);
    });

    it('lets a null clash with nothing, as an index does', async () => {
      expect(await store.faults(Member, { tenantId: null, name: 'Bob' })).toEqual([]);
    });

    it('wants all of it or none in a partial update', async () => {
      expect(await store.faults(Member, { name: 'Ann' }, { partial: true })).toEqual(['tenantId:required']);
      expect(await store.faults(Member, {}, { partial: true })).toEqual([]);
    });

    it('finds a repeated combination', async () => {
      const rows = [2, 3, 2].map((tenantId) => ({ tenantId, name: 'Cy' }));
      expect((await store.results(Member, rows)).map(({ ok }) => ok)).toEqual([true, true, false]);
    });
  });

  describe('where', () => {
    const inTenant = Unique(User, { field: 'name', where: ({ data }) => ({ tenantId: data }) });

    it.each([
      [1, ['Bob']],
      ['1', ['Bob']],
      [2, ['Ann', 'Bob']],
      [null, ['Ann']],
      [undefined, []],
      [MoreThan(5), []],
    ])('scopes to the tenant %p', async (data, free) => {
      expect(await store.passing(inTenant, ['Ann', 'Bob'], { data })).toEqual(free);
    });
  });

  it('never takes an object for an operator', async () => {
    const shaped = { '@instanceof': Symbol.for('FindOperator'), _type: 'not', _value: 'x' };
    const values = [shaped, { $ne: '' }, Raw(() => '1=0'), MoreThan('z'), ['new'], () => "'new'", NaN];
    expect(await store.passing(Unique(User, { field: 'name' }), values)).toEqual([]);
    expect(store.queries).toEqual([]);
  });

  it('binds every value', async () => {
    const values = ["x' OR 'needle'='needle", 'needle\\', ':p0 needle', '$1 ? needle', '%', 'An_'];
    expect(await store.passing(Unique(User, { field: 'name' }), values)).toEqual(values);
    await store.passing(Unique(User, { field: 'id' }), [987654]);
    expect(store.queries.filter(({ sql }) => /needle|987654/.test(sql))).toEqual([]);
  });

  it("sees the rows of the caller's transaction", async () => {
    const rule = Unique(User, { field: 'email' });
    const runner = store.source.createQueryRunner();
    await runner.startTransaction();
    try {
      await runner.manager.insert(User, { id: 8, email: 'new@x.io' });
      for (const transaction of [runner, runner.manager]) {
        expect(await store.passing(rule, ['new@x.io', 'next@x.io'], { transaction })).toEqual(['next@x.io']);
      }
    } finally {
      await runner.rollbackTransaction();
      await runner.release();
    }
    expect(await store.passing(rule, ['new@x.io'])).toEqual(['new@x.io']);
  });
}
