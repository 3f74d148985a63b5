import { jest } from '@jest/globals';
import { ValidationException } from 'nestjs-rules';
import { DataSource } from 'typeorm';
import { OrdersService } from '../../sample/orders/orders.service.js';
import { refusals, tea, useShop } from './shop.js';

const { http, app } = useShop();
const place = (body: object) => http().post('/orders').send(body);

describe('the sample shop: orders', () => {
  it("keeps the shop's price at the time of the order, whatever the client says", async () => {
    const order = { id: 1, userId: 1, lines: [{ productId: tea.id, quantity: 1, priceCents: 450 }] };
    await place({ userId: 1, lines: [{ productId: tea.id, priceCents: 1 }] }).expect(201, order);
    await http().patch(`/products/${tea.id}`).send({ priceCents: 500 }).expect(200);
    await http().get('/orders/1').expect(200, order);
  });

  it('says which line is wrong, and stores nothing', async () => {
    const lines = [{ productId: tea.id, quantity: 0 }, { productId: 'coffee' }];
    expect(await refusals(place({ userId: 9, lines }))).toEqual([
      'userId: exists',
      'lines[0].quantity: range',
      'lines[1].productId: exists',
    ]);
    await http().get('/orders/1').expect(404);
  });

  it('loads the products of all lines with one query', async () => {
    const logQuery = jest.spyOn(app().get(DataSource).logger, 'logQuery');
    await place({ userId: 1, lines: Array(100).fill({ productId: tea.id }) }).expect(201);
    expect(logQuery.mock.calls.filter(([sql]) => sql.includes('FROM "products"'))).toHaveLength(1);
  });

  it('stops a user at ten orders', async () => {
    const order = { userId: 1, lines: [{ productId: tea.id }] };
    for (let count = 0; count < 10; count++) await place(order).expect(201);
    const { body } = await place(order).expect(400);
    expect(body.errors).toMatchObject([{ path: 'userId', code: 'orderLimit', params: { max: 10 } }]);
  });

  it('holds a caller without a request to the same rules', async () => {
    const placing = app().get(OrdersService).place({ userId: 1, lines: [] });
    await expect(placing).rejects.toBeInstanceOf(ValidationException);
    await expect(placing).rejects.toMatchObject({ violations: [{ path: 'lines', code: 'size' }] });
  });
});
