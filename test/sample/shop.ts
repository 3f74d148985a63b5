import { jest } from '@jest/globals';
import type { INestApplication } from '@nestjs/common';
import { Test } from '@nestjs/testing';
import request from 'supertest';
import type { ObjectLiteral, Repository } from 'typeorm';
import { AdminSecret } from '../../sample/admin/admin-secret.js';
import { AppModule } from '../../sample/app.module.js';

export const ada = { name: 'Ada', email: 'ada@example.com', phone: '+442079460000' };
export const tea = { id: 'green-tea', name: 'Green tea', priceCents: 450 };

/** Gives each test of the calling file a shop of its own, with one user (id 1) and one product. */
export function useShop(environment: () => NodeJS.ProcessEnv = () => ({})) {
  let app: INestApplication;
  const http = () => request(app.getHttpServer());

  beforeEach(async () => {
    // A developer's own database, Redis and carrier must never hear from a test.
    Object.assign(
      process.env,
      { DATABASE_URL: '', REDIS_URL: '', CARRIER_URL: '', ADMIN_SECRET: '' },
      environment(),
    );
    const module = await Test.createTestingModule({ imports: [AppModule] }).compile();
    app = module.createNestApplication();
    await app.listen(0, '127.0.0.1');
    await http().post('/users').send(ada).expect(201);
    await http().post('/products').send(tea).expect(201);
  });
  afterEach(() => app.close());

  const asAdmin = () => ({ 'x-app-key': 'admin', 'x-app-secret': app.get(AdminSecret).value });

  return { http, app: () => app, asAdmin };
}

/** Holds back the first `count` calls of a write until all have come, so that each has passed its rules by then. */
export function raceAt(repository: Repository<ObjectLiteral>, method: 'insert' | 'update', count: number) {
  const write = repository[method].bind(repository) as (...args: unknown[]) => Promise<never>;
  const waiting: (() => void)[] = [];
  jest.spyOn(repository, method).mockImplementation(async (...args: unknown[]) => {
    await new Promise<void>((resolve) => {
      if (waiting.push(resolve) >= count) waiting.forEach((release) => release());
    });
    return write(...args);
  });
}

/** Each answer as its status and violations, sorted. */
export async function outcomes(calls: request.Test[]) {
  const answers = await Promise.all(calls);
  return answers
    .map(({ status, body }) => [status, ...(body.errors ?? []).map(pathAndCode)].join(' '))
    .sort();
}

const pathAndCode = ({ path, code }: { path: string; code: string }) => `${path}: ${code}`;

/** The violations of a 400 answer, each as `path: code`. */
export async function refusals(call: request.Test) {
  const { body } = await call.expect(400);
  return body.errors.map(pathAndCode);
}
