import type { INestApplication, LoggerService, ModuleMetadata } from '@nestjs/common';
import { ExpressAdapter } from '@nestjs/platform-express';
import { FastifyAdapter } from '@nestjs/platform-fastify';
import { Test } from '@nestjs/testing';
import { afterAll, beforeAll } from '@jest/globals';
import { RulesModule } from 'nestjs-rules';
import supertest from 'supertest';

export const platforms = ['express', 'fastify'] as const;
export type Platform = (typeof platforms)[number];
export type ModuleOptions = Parameters<typeof RulesModule.forRoot>[0];

export interface Setup extends ModuleMetadata {
  /** Options of `RulesModule.forRoot`, or `false` to leave that import out. */
  rules?: ModuleOptions | false;
  /** Gets the Express or Fastify instance before the application starts. */
  prepare?: (instance: unknown) => Promise<void>;
}

export interface RunningApp {
  nest: INestApplication;
  http: ReturnType<typeof supertest>;
  /** The arguments of every error that the application logged. */
  loggedErrors: unknown[][];
}

export async function startApp(platform: Platform, setup: Setup): Promise<RunningApp> {
  const { rules, prepare, imports = [], ...metadata } = setup;
  const loggedErrors: unknown[][] = [];
  const logger: LoggerService = {
    log: () => undefined,
    warn: () => undefined,
    error: (...args: unknown[]) => loggedErrors.push(args),
  };
  const module = await Test.createTestingModule({
    ...metadata,
    imports: rules === false ? imports : [RulesModule.forRoot(rules), ...imports],
  })
    .setLogger(logger)
    .compile();
  const adapter = platform === 'express' ? new ExpressAdapter() : new FastifyAdapter();
  const nest = module.createNestApplication(adapter, { logger });
  await prepare?.(adapter.getInstance());
  await nest.listen(0, '127.0.0.1');
  return { nest, http: supertest(await nest.getUrl()), loggedErrors };
}

/** An application that lives as long as the enclosing `describe`; filled in before its first test. */
export function useApp(platform: Platform, setup: Setup): RunningApp {
  const app = {} as RunningApp;
  beforeAll(async () => {
    Object.assign(app, await startApp(platform, setup));
  });
  afterAll(() => app.nest?.close());
  return app;
}

/** What starting the application throws, or `undefined` if it starts. */
export async function startUpError(setup: Setup): Promise<Error | undefined> {
  try {
    const app = await startApp('express', setup);
    await app.nest.close();
    return undefined;
  } catch (error) {
    return error as Error;
  }
}
