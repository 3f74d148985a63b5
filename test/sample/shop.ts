import type { INestApplication } from '@nestjs/common';
import { Test } from '@nestjs/testing';
import request from 'supertest';
import { AppModule } from '../../sample/app.module.js';

export const ada = { name: 'Ada', email: 'ada@example.com', phone: '+442079460000' };
export const tea = { id: 'green-tea', name: 'Green tea', priceCents: 450 };

/** Gives each test of the calling file a shop of its own, with one user (id 1) and one product. */
export function useShop() {
  let app: INestApplication;
  const http = () => request(app.getHttpServer());

  beforeEach(async () => {
    // A developer's own database must never receive test rows.
    delete process.env.DATABASE_URL;
    const module = await Test.createTestingModule({ imports: [AppModule] }).compile();
    app = module.createNestApplication();
    await app.listen(0, '127.0.0.1');
    await http().post('/users').send(ada).expect(201);
    await http().post('/products').send(tea).expect(201);
  });
  afterEach(() => app.close());

  return { http, app: () => app };
}

/** The violations of a 400 answer, each as `path: code`. */
export async function refusals(call: request.Test) {
  const { body } = await call.expect(400);
  return body.errors.map(({ path, code }: { path: string; code: string }) => `${path}: ${code}`);
}
