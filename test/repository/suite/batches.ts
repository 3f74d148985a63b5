import { attached, Each, Exists, Unique, Valid } from 'nestjs-rules';
import { faultsOf, valueOf, violationsOf } from '../../support/results.js';
import { type Database, useStore, withRule } from './database.js';
import { userEntity } from './user.js';

export function batches(database: Database): void {
  const User = userEntity(database);
  const store = useStore(database, [User]);

  class SignUp {
    @Unique(User) email!: string;
  }
  class Team {
    @Valid(() => SignUp) members!: SignUp[];
  }
  const signUps = (...emails: string[]) => emails.map((email) => ({ email }));

  describe('collations', () => {
    const spellings = ['ann', 'ANN', 'Ann', 'ann ', 'ánn', 'bob', '😀', '😎', '?', '0', ''];
    beforeEach(() =>
      store.insert(User, [
        { id: 1, email: 'Ann', name: 'Ann' },
        { id: 2, email: '😀', name: '😀' },
      ]),
    );

    it.each(['email', 'name'])("agrees with TypeORM's own look-up of %s", async (field) => {
      const known = [];
      for (const text of spellings)
        if (await store.source.manager.existsBy(User, { [field]: text })) known.push(text);
      expect(known.includes('ANN')).toBe(field === 'email');
      expect(await store.passing(Exists(User, { field }), spellings)).toEqual(known);
      expect(await store.passing(Exists(User, { field, attach: true }), spellings)).toEqual(known);
    });

    it('compares a number with text as text', async () => {
      await store.insert(User, [
        { id: 3, email: '7' },
        { id: 4, email: '8a' },
      ]);
      expect(await store.passing(Exists(User, { field: 'email' }), [0, 7, 8])).toEqual([7]);
    });
  });

  describe('duplicates', () => {
    it('are found inside a payload, by the collation of the column', async () => {
      const result = await store.rules.validate(Team, {
        members: signUps('a@x.io', 'b@x.io', 'a@x.io', 'B@x.io'),
      });
      expect(violationsOf(result).map(({ path, message }) => `${path}: ${message}`)).toEqual([
        'members[2].email: email is the same as members[0].email',
        'members[3].email: email is the same as members[1].email',
      ]);
      const names = withRule(Each(Unique(User, { field: 'name' })));
      expect(await store.faults(names, { value: ['a', 'A', 'á', '1', '01', 'A'] })).toEqual([
        'value[5]:unique',
      ]);
    });

    it('are found among spellings of a number', async () => {
      const ids = withRule(Each(Unique(User, { field: 'id' })));
      expect(await store.faults(ids, { value: [1, '1', '01', 10] })).toEqual([
        'value[1]:unique',
        'value[2]:unique',
      ]);
    });

    it('are found across the batches of validateMany', async () => {
      const results = await store.results(SignUp, signUps('a@x.io', 'b@x.io', 'c@x.io', 'B@x.io'), {
        batchSize: 2,
      });
      expect(results.map(faultsOf)).toEqual([[], [], [], ['email:unique']]);
      expect(violationsOf(results[3])[0].message).toBe('email is the same as [1].email');
    });

    it('are not remembered from one call to the next', async () => {
      expect(await store.faults(SignUp, { email: 'a@x.io' })).toEqual([]);
      expect(await store.faults(SignUp, { email: 'a@x.io' })).toEqual([]);
    });
  });

  describe('10,000 values', () => {
    const ids = Array.from({ length: 10_000 }, (_, index) => index + 1);
    const fill = () =>
      store.insert(
        User,
        ids.map((id) => ({ id, email: `u${id}@x.io`, name: 'Same', tenantId: id })),
      );

    it('take at most 20 queries', async () => {
      await fill();
      const emails = ids.map((id) => (id % 2500 === 0 ? `U${id}@x.io` : `new${id}@x.io`));
      const taken = [2499, 4999, 7499, 9999];
      expect(await store.faults(Team, { members: signUps(...emails) })).toEqual(
        taken.map((index) => `members[${index}].email:unique`),
      );
      expect(store.queries.splice(0).length).toBeLessThanOrEqual(5);

      const results = await store.results(SignUp, signUps(...emails));
      expect(results.flatMap(({ ok }, index) => (ok ? [] : index))).toEqual(taken);
      expect(store.queries.splice(0).length).toBeLessThanOrEqual(11);

      const twice = ids.map((id) => `${id % 2 ? 'new' : 'NEW'}${(id - 1) >> 1}@x.io`);
      const halved = await store.results(SignUp, signUps(...twice), { batchSize: 10_000 });
      expect(halved.filter(({ ok }) => ok)).toHaveLength(5000);
      expect(store.queries.length).toBeLessThanOrEqual(7);
    });

    it('take no more with attach and several fields', async () => {
      await fill();
      const where = ({ path }: { path: string }) => ({
        name: 'Same',
        tenantId: 10_000 - Number(/\d+/.exec(path)),
      });
      const dto = withRule(Each(Exists(User, { attach: true, where })));
      const bound = valueOf(await store.rules.validate(dto, { value: ids.toReversed() }));
      expect(attached<{ id: number }[]>(bound, 'value')?.map(({ id }) => id)).toEqual(ids.toReversed());
      expect(store.queries.length).toBeLessThanOrEqual(5);
    });

    it.each([false, true])("use the column's index, with attach: %p", async (attach) => {
      await fill();
      await store.source.query(`ANALYZE ${store.source.options.type === 'mariadb' ? 'TABLE' : ''} users`);
      await store.passing(Exists(User, { field: 'email', attach }), ['u1@x.io', 'U2@x.io', 'none']);
      const { sql, parameters } = store.queries[store.queries.length - 1];
      const plan = JSON.stringify(await store.source.query(`${database.explain} ${sql}`, parameters));
      expect(plan).toContain('candidate');
      expect(plan).not.toMatch(database.fullScan);
    });
  });
}
