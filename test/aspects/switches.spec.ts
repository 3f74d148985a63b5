import { runInNewContext } from 'node:vm';
import { Controller, Get, Injectable } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import {
  type AspectCall,
  InterfaceSwitch,
  Positive,
  RulesConfigError,
  RulesModule,
  type SwitchStore,
  UseRules,
  Validated,
} from 'nestjs-rules';
import { firstValueFrom, Observable, of } from 'rxjs';
import { platforms } from '../support/application.js';
import { useStarter } from './support.js';

@Controller()
class Routes {
  @Get('plain') @InterfaceSwitch('a') plain() {
    return { live: true };
  }
  @Get('free') free() {}
  @Get('value') @InterfaceSwitch('a', { fallback: [] }) value() {}
  @Get('made') @InterfaceSwitch('a', { fallback: async ({ request }) => ({ url: request.url }) }) made() {}
  @Get('two') @InterfaceSwitch('b') @InterfaceSwitch('a') two() {}
}

@Injectable()
class Work {
  @InterfaceSwitch('a') sync() {
    return 1;
  }
  @InterfaceSwitch('a') async promised() {
    return 1;
  }
  @InterfaceSwitch('a') streamed(): Observable<number> {
    return of(1);
  }
  @InterfaceSwitch('a', { fallback: 0 }) promisedOrZero(): Promise<number> {
    return Promise.resolve(1);
  }
  @InterfaceSwitch('a', { fallback: null }) streamedOrNull(): Observable<number | null> {
    return of(1);
  }
  @Validated()
  @InterfaceSwitch('a', { fallback: ({ args }: AspectCall) => args[0] })
  double(@UseRules(Positive()) value: number) {
    return value * 2;
  }
}

const closed = { switches: { closed: ['a'] } };
const refusal = { status: 503, response: { code: 'interfaceClosed' } };

describe.each(platforms)('a switch on a route on %s', (platform) => {
  const start = useStarter(platform);

  it('answers 503 or the fallback while it is closed', async () => {
    const { http, switches } = await start({ controllers: [Routes], rules: closed });
    await http.get('/plain').expect(503, {
      statusCode: 503,
      error: 'Service Unavailable',
      message: 'This interface is closed',
      code: 'interfaceClosed',
    });
    await http.get('/value').expect(200, []);
    await http.get('/made').expect(200, { url: '/made' });
    await http.get('/free').expect(200);
    await http.get('/two').expect(503);
    await switches.open('a');
    await http.get('/plain').expect(200, { live: true });
    await http.get('/two').expect(200);
    await switches.close('b');
    await http.get('/two').expect(503);
  });

  it('belongs to one application of a process', async () => {
    const setup = { controllers: [Routes], providers: [Work] };
    const [first, second] = await Promise.all([start(setup), start(setup)]);
    const third = await start({ ...setup, rules: closed });
    await first.switches.close('a');
    await first.http.get('/plain').expect(503);
    await second.http.get('/plain').expect(200);
    await third.http.get('/plain').expect(503);
    expect(() => first.nest.get(Work).sync()).toThrow('closed');
    expect(second.nest.get(Work).sync()).toBe(1);
  });
});

describe('a switch on a provider', () => {
  const start = useStarter();
  const storeOf = (get: SwitchStore['get']): SwitchStore => ({
    get,
    set: () => Promise.reject(new Error('store down')),
    ids: () => [],
  });

  it('keeps the shape of each result while it is open', async () => {
    const work = (await start({ providers: [Work] })).nest.get(Work);
    expect(work.sync()).toBe(1);
    await expect(work.promised()).resolves.toBe(1);
    await expect(firstValueFrom(work.streamed())).resolves.toBe(1);
  });

  it('refuses, or falls back, in that shape', async () => {
    const work = (await start({ providers: [Work], rules: closed })).nest.get(Work);
    expect(() => work.sync()).toThrow('closed');
    await expect(work.promised()).rejects.toMatchObject(refusal);
    await expect(firstValueFrom(work.streamed())).rejects.toMatchObject(refusal);
    await expect(work.promisedOrZero()).resolves.toBe(0);
    await expect(firstValueFrom(work.streamedOrNull())).resolves.toBeNull();
  });

  it('comes before validation, though written below it', async () => {
    const work = (await start({ providers: [Work], rules: closed })).nest.get(Work);
    expect(work.double(-1)).toBe(-1);
  });

  it("waits for a store's promise, even one of another kind", async () => {
    const store = storeOf(() => runInNewContext('Promise.resolve(false)'));
    const work = (await start({ providers: [Work], rules: { switches: { store } } })).nest.get(Work);
    await expect(work.promised()).rejects.toMatchObject(refusal);
    await expect(firstValueFrom(work.streamed())).rejects.toMatchObject(refusal);
  });

  it('follows a shared value into the next application', async () => {
    const providers = [{ provide: Work, useValue: new Work() }];
    expect((await start({ providers })).nest.get(Work).sync()).toBe(1);
    const work = (await start({ providers, rules: closed })).nest.get(Work);
    expect(() => work.sync()).toThrow('closed');
  });

  it('works in an application without HTTP', async () => {
    class Job {}
    const providers = [{ provide: Work, useFactory: () => new Work() }];
    const context = await NestFactory.createApplicationContext(
      { module: Job, imports: [RulesModule.forRoot(closed)], providers },
      { logger: false },
    );
    expect(() => context.get(Work).sync()).toThrow('closed');
    await context.close();
  });

  describe('SwitchService', () => {
    it('lists what is declared, configured or stored, and takes other ids as open', async () => {
      const { switches } = await start({ providers: [Work], rules: { switches: { closed: ['c'] } } });
      await switches.close('b');
      expect(await switches.list()).toEqual([
        { id: 'a', open: true },
        { id: 'b', open: false },
        { id: 'c', open: false },
      ]);
      expect(await switches.isOpen('constructor')).toBe(true);
    });

    it('rejects an empty id, and a write that the store refused', async () => {
      const { switches } = await start({ rules: { switches: { store: storeOf(() => undefined) } } });
      await expect(switches.close('')).rejects.toThrow(RulesConfigError);
      await expect(switches.close('a')).rejects.toThrow('store down');
    });
  });
});
