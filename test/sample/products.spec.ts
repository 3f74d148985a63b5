import { DataSource } from 'typeorm';
import { Product } from '../../sample/products/product.entity.js';
import { outcomes, raceAt, refusals, tea, useShop } from './shop.js';

const { http, app } = useShop();
const edit = (body?: object) => http().patch(`/products/${tea.id}`).send(body);

describe('the sample shop: products', () => {
  it('refuses an id that is in use, and keeps the first product', async () => {
    const copy = { ...tea, name: 'Coffee' };
    expect(await refusals(http().post('/products').send(copy))).toEqual(['id: unique']);
    await http().get(`/products/${tea.id}`).expect(200, tea);
  });

  it('refuses the id that loses a race', async () => {
    raceAt(app().get(DataSource).getRepository(Product), 'insert', 2);
    const calls = ['Mug', 'Cup'].map((name) =>
      http()
        .post('/products')
        .send({ ...tea, id: 'mug', name }),
    );
    expect(await outcomes(calls)).toEqual(['201', '400 id: unique']);
  });

  it('lists a page at a time', async () => {
    const mug = { id: 'mug', name: 'Mug', priceCents: 900 };
    await http().post('/products').send(mug).expect(201, mug);
    await http().get('/products').expect(200, [tea, mug]);
    await http().get('/products?limit=1').expect(200, [tea]);
    await http().get('/products?offset=1').expect(200, [mug]);
    expect(await refusals(http().get('/products?limit=101'))).toEqual(['limit: range']);
  });

  it('changes only what was sent', async () => {
    await edit().expect(200, tea);
    await edit({}).expect(200, tea);
    await edit({ priceCents: 500 }).expect(200, { ...tea, priceCents: 500 });
  });

  it.each([
    [{ name: null }, 'name: required'],
    [{ priceCents: '500' }, 'priceCents: type'],
    [{ priceCents: 0 }, 'priceCents: range'],
    [{ id: 'other' }, 'id: unknown'],
  ])('refuses the change %j', async (body, refusal) => {
    expect(await refusals(edit(body))).toEqual([refusal]);
  });

  it('answers 404 for a change to an unknown product', () =>
    http().patch('/products/mug').send({ name: 'Mug' }).expect(404));
});
