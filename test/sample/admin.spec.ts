import { AdminSecret } from '../../sample/admin/admin-secret.js';
import { refusals, tea, useShop } from './shop.js';

describe('the sample shop: admin routes', () => {
  const { http, app, asAdmin } = useShop();
  const set = (id: string, body: object) => http().put(`/admin/switches/${id}`).set(asAdmin()).send(body);
  const place = () =>
    http()
      .post('/orders')
      .send({ userId: 1, lines: [{ productId: tea.id }] });

  it('refuse a caller without the secret', async () => {
    await http().get('/admin/switches').expect(401);
    await http()
      .get('/admin/audit')
      .set({ ...asAdmin(), 'x-app-secret': 'not-the-secret-of-this-run' })
      .expect(401);
    await http().put('/admin/switches/orders.place').send({ open: false }).expect(401);
    await place().expect(201);
  });

  it('have a new secret for each start', () => {
    expect(app().get(AdminSecret).isGenerated).toBe(true);
    expect(new AdminSecret().value).not.toBe(app().get(AdminSecret).value);
  });

  it('close and open ordering', async () => {
    await set('orders.place', { open: false }).expect(200);
    await http()
      .get('/admin/switches')
      .set(asAdmin())
      .expect(200, [{ id: 'orders.place', open: false }]);
    await place().expect(503);
    await http().get('/orders/1').expect(404);
    await set('orders.place', { open: true }).expect(200);
    await place().expect(201);
  });

  it('take only true or false', async () => {
    expect(await refusals(set('orders.place', { open: 'false' }))).toEqual(['open: type']);
  });

  it('show who did what, and how it ended', async () => {
    await place().expect(201);
    await set('orders.plaec', { open: false }).expect(404);
    await http()
      .get('/admin/audit')
      .set(asAdmin())
      .expect(200, [
        { action: 'orders.place', client: null, outcome: 'done' },
        { action: 'switches.set', client: 'admin', outcome: 'failed' },
      ]);
  });
});

describe('the sample shop: with ADMIN_SECRET', () => {
  const secret = 'a-secret-that-was-configured';
  const { http } = useShop(() => ({ ADMIN_SECRET: secret }));

  it('takes that secret', () =>
    http().get('/admin/audit').set({ 'x-app-key': 'admin', 'x-app-secret': secret }).expect(200, []));
});
