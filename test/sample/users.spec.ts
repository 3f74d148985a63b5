import { DataSource } from 'typeorm';
import { User } from '../../sample/users/user.entity.js';
import { ada, outcomes, raceAt, refusals, useShop } from './shop.js';

const { http, app } = useShop();
const signUp = (body: object) => http().post('/users').send(body);
const edit = (id: number | string, body: object) => http().patch(`/users/${id}`).send(body);
const users = () => app().get(DataSource).getRepository(User);

describe('the sample shop: users', () => {
  it('stores a user, without the keys that a client may not set', async () => {
    const grace = { id: 2, name: 'Grace', email: 'grace@example.com', phone: null };
    await signUp({ id: 77, name: grace.name, email: grace.email }).expect(201, grace);
    await http().get('/users/2').expect(200, grace);
  });

  it('lets several users leave out the phone', async () => {
    await signUp({ name: 'Grace', email: 'grace@example.com' }).expect(201);
    await signUp({ name: 'Alan', email: 'alan@example.com' }).expect(201);
  });

  it.each(['name', 'email', 'phone'] as const)('refuses the %s of another user', async (key) => {
    const body = { name: 'Grace', email: 'grace@example.com', [key]: ada[key] };
    expect(await refusals(signUp(body))).toEqual([`${key}: unique`]);
  });

  it('reports each malformed property', async () => {
    const body = { name: 'A\0', email: 'nope', phone: '123' };
    expect(await refusals(signUp(body))).toEqual(['name: printable', 'email: email', 'phone: pattern']);
  });

  it('gives the losers of a race the same refusal', async () => {
    raceAt(users(), 'insert', 5);
    const calls = [...'abcde'].map((name) => signUp({ name, email: 'grace@example.com' }));
    expect(await outcomes(calls)).toEqual(['201', ...Array(4).fill('400 email: unique')]);
    expect(await users().count()).toBe(2);
  });

  it("lets an edit keep the user's own values, but not take another's", async () => {
    await signUp({ name: 'Grace', email: 'grace@example.com' }).expect(201);
    await edit(1, {}).expect(200, { id: 1, ...ada });
    await edit(1, { ...ada, name: 'Ada L.' }).expect(200, { id: 1, ...ada, name: 'Ada L.' });
    expect(await refusals(edit(2, { name: 'Grace', phone: ada.phone }))).toEqual(['phone: unique']);
    expect(await refusals(edit(2, { id: 1 }))).toEqual(['id: unknown']);
    expect(await refusals(edit('abc', { name: 'Alan' }))).toEqual(['id: type']);
    await edit(3, { name: 'Alan' }).expect(404);
  });

  it('refuses the edit that loses a race', async () => {
    await signUp({ name: 'Grace', email: 'grace@example.com' }).expect(201);
    raceAt(users(), 'update', 2);
    expect(await outcomes([1, 2].map((id) => edit(id, { name: 'Alan' })))).toEqual([
      '200',
      '400 name: unique',
    ]);
  });

  it.each([
    ['abc', 'type'],
    ['1.5', 'integer'],
    ['0', 'range'],
    ['2147483648', 'range'],
  ])('refuses the id %s', async (id, code) => {
    expect(await refusals(http().get(`/users/${id}`))).toEqual([`id: ${code}`]);
  });

  it('answers 404 for an id that nobody has', () => http().get('/users/2147483647').expect(404));
});
