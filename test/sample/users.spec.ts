import { jest } from '@jest/globals';
import { NotRegistered } from '../../sample/users/not-registered.validator.js';
import { ada, refusals, useShop } from './shop.js';

const { http, app } = useShop();
const signUp = (body: object) => http().post('/users').send(body);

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
    expect(await refusals(signUp(body))).toEqual([`${key}: notRegistered`]);
  });

  it('reports each malformed property', async () => {
    const body = { name: 'A\0', email: 'nope', phone: '123' };
    expect(await refusals(signUp(body))).toEqual(['name: printable', 'email: email', 'phone: pattern']);
  });

  it('answers 409 when another request wins the race after validation', async () => {
    jest.spyOn(app().get(NotRegistered), 'validate').mockResolvedValue(true);
    await signUp(ada).expect(409);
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
