import type { Provider, Type } from '@nestjs/common';
import { Test, type TestingModule } from '@nestjs/testing';
import { afterAll, beforeAll } from '@jest/globals';
import { RulesModule, RulesService } from 'nestjs-rules';
import type { ModuleOptions } from './application.js';
import { faultsOf, valueOf, violationsOf } from './results.js';

export type CallOptions = Parameters<RulesService['validate']>[2];

/** A `RulesService` without HTTP that lives as long as the enclosing `describe`. */
export function useRules(options?: ModuleOptions, providers: Provider[] = []) {
  let module: TestingModule;
  beforeAll(async () => {
    const imports = [RulesModule.forRoot(options)];
    module = await Test.createTestingModule({ imports, providers }).compile();
    await module.init();
  });
  afterAll(() => module?.close());

  const validate = <T extends object>(dto: Type<T>, input: unknown, call?: CallOptions) =>
    module.get(RulesService).validate(dto, input, call);

  return {
    get service() {
      return module.get(RulesService);
    },
    get: <T>(token: Type<T>) => module.get(token),
    faults: async (dto: Type<object>, input: unknown, call?: CallOptions) =>
      faultsOf(await validate(dto, input, call)),
    violations: async (dto: Type<object>, input: unknown, call?: CallOptions) =>
      violationsOf(await validate(dto, input, call)),
    value: async <T extends object>(dto: Type<T>, input: unknown, call?: CallOptions) =>
      valueOf(await validate(dto, input, call)),
  };
}
