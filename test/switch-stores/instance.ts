import { setTimeout as sleep } from 'node:timers/promises';
import { Controller, Get, type INestApplication, Injectable, type LoggerService } from '@nestjs/common';
import { Test } from '@nestjs/testing';
import { InterfaceSwitch, RulesModule, SwitchService, type SwitchStore } from 'nestjs-rules';
import supertest from 'supertest';

@Controller()
class Orders {
  @Get('orders')
  @InterfaceSwitch('orders')
  list() {
    return [];
  }
}

@Injectable()
export class Prices {
  @InterfaceSwitch('orders', { fallback: 0 })
  total(): number {
    return 7;
  }
}

export interface Instance {
  nest: INestApplication;
  switches: SwitchService;
  /** The status of the route behind the switch `orders`. */
  status(): Promise<number>;
}

/** Starts applications that are closed after each test. Nest has one logger per process, so they share `warnings`. */
export function useInstances() {
  const running: INestApplication[] = [];
  const warnings: string[] = [];
  const logger: LoggerService = {
    log: () => undefined,
    warn: (message: string) => warnings.push(message),
    error: () => undefined,
  };
  afterEach(async () => {
    await Promise.all(running.splice(0).map((nest) => nest.close()));
    warnings.length = 0;
  });

  async function start(store: SwitchStore, closed: string[] = []): Promise<Instance> {
    const module = await Test.createTestingModule({
      imports: [RulesModule.forRoot({ switches: { store, closed } })],
      controllers: [Orders],
      providers: [Prices],
    })
      .setLogger(logger)
      .compile();
    const nest = module.createNestApplication({ logger });
    await nest.listen(0, '127.0.0.1');
    running.push(nest);
    const http = supertest(await nest.getUrl());
    return {
      nest,
      switches: nest.get(SwitchService),
      status: async () => (await http.get('/orders')).status,
    };
  }
  return { start, warnings };
}

export async function until(condition: () => unknown): Promise<void> {
  const deadline = Date.now() + 20_000;
  while (!(await condition())) {
    if (Date.now() > deadline) throw new Error(`Still not true: ${String(condition)}`);
    await sleep(10);
  }
}
