import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { tea, useShop } from './shop.js';

const order = { userId: 1, lines: [{ productId: tea.id, quantity: 2 }] };

describe('the sample shop: delivery without a carrier', () => {
  const { http } = useShop();

  it('is stubbed', async () => {
    await http().post('/orders').send(order).expect(201);
    await http().get('/orders/1/delivery').expect(200, { days: 3 });
    await http().get('/orders/2/delivery').expect(404);
  });
});

describe('the sample shop: delivery with a carrier', () => {
  let answer: { status: number; body: object };
  let asked: string | undefined;
  const carrier = createServer((request, response) => {
    asked = request.url;
    response.writeHead(answer.status, { connection: 'close' }).end(JSON.stringify(answer.body));
  });
  beforeAll(() => once(carrier.listen(0, '127.0.0.1'), 'listening'));
  afterAll(() => once(carrier.close(), 'close'));
  const { http, app } = useShop(() => ({
    CARRIER_URL: `http://127.0.0.1:${(carrier.address() as AddressInfo).port}`,
  }));

  it.each([
    [{ status: 200, body: { days: 7 } }, 200, { days: 7 }],
    [{ status: 200, body: { days: 'soon' } }, 500, { message: 'Internal server error' }],
    [{ status: 503, body: {} }, 502, { message: 'The carrier gave no estimate' }],
  ])('turns %j into %i', async (given, status, body) => {
    answer = given;
    app().useLogger(false);
    await http().post('/orders').send(order).expect(201);
    expect(await http().get('/orders/1/delivery')).toMatchObject({ status, body });
    expect(asked).toBe('/estimate?items=2');
  });
});
