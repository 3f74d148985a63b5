import { tea, useShop } from './shop.js';

const { http } = useShop();

// JSON text, because 1e999 and its kin do not survive JSON.stringify.
const badValues = [
  'null',
  'true',
  '-1',
  '0.5',
  '2147483648',
  '9007199254740993',
  '1e308',
  '1e999',
  '""',
  '"a\\u0000b"',
  '"a\\u0000@example.com"',
  '"\\"\\u0000\\"@example.com"',
  '"\\ud800"',
  '"\\ud800@example.com"',
  `"${'x'.repeat(5000)}@example.com"`,
  '[]',
  '[[]]',
  '[null]',
  '{"constructor":1,"toString":1,"__proto__":{"length":1}}',
  '['.repeat(5000) + ']'.repeat(5000),
];

const HOLE = '<hole>';
const user = { name: 'Grace', email: 'grace@example.com' };
const product = { ...tea, id: 'mug' };
const order = { userId: 1, lines: [{ productId: tea.id }] };

describe('the sample shop: bad input', () => {
  it.each<['post' | 'patch', string, object]>([
    ['post', '/users', { ...user, name: HOLE }],
    ['post', '/users', { ...user, email: HOLE }],
    ['post', '/users', { ...user, phone: HOLE }],
    ['patch', '/users/1', { name: HOLE }],
    ['patch', '/users/1', { email: HOLE }],
    ['patch', '/users/1', { phone: HOLE }],
    ['post', '/products', { ...product, id: HOLE }],
    ['post', '/products', { ...product, name: HOLE }],
    ['post', '/products', { ...product, priceCents: HOLE }],
    ['patch', `/products/${tea.id}`, { name: HOLE }],
    ['post', '/orders', { ...order, userId: HOLE }],
    ['post', '/orders', { ...order, lines: HOLE }],
    ['post', '/orders', { ...order, lines: [HOLE] }],
    ['post', '/orders', { ...order, lines: [{ productId: HOLE }] }],
    ['post', '/orders', { ...order, lines: [{ productId: tea.id, quantity: HOLE }] }],
  ])('%s %s %j is a 400 for every bad value', async (method, url, template) => {
    for (const value of badValues) {
      const body = JSON.stringify(template).replace(`"${HOLE}"`, value);
      const { status } = await http()[method](url).type('json').send(body);
      expect({ value, status }).toEqual({ value, status: 400 });
    }
  });

  it.each(['/users', '/products', '/orders'])('%s is a 400 for a bad body or none', async (url) => {
    for (const body of [...badValues, '{', undefined]) {
      const { status } = await http().post(url).type('json').send(body);
      expect({ body, status }).toEqual({ body, status: 400 });
    }
  });

  it.each(['/users/', '/products/', '/orders/', '/products?limit=', '/products?offset='])(
    '%s is a 400 for bad text',
    async (prefix) => {
      for (const text of ['%00', '%ED%A0%80', '-1', '1e%2B999', '9'.repeat(50)]) {
        const { status } = await http().get(prefix + text);
        expect({ text, status }).toEqual({ text, status: 400 });
      }
    },
  );
});
