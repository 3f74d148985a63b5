import {
  Controller,
  forwardRef,
  Get,
  Inject,
  Injectable,
  Module,
  type Provider,
  Scope,
} from '@nestjs/common';
import { LazyModuleLoader, ModuleRef, REQUEST } from '@nestjs/core';
import { type Aspect, type AspectCall, defineAspect, InterfaceSwitch, RulesConfigError } from 'nestjs-rules';
import { platforms } from '../support/application.js';
import { NeedsPass, Traced, useStarter } from './support.js';

@Injectable()
class Greeter {
  readonly #greeting = 'hello';
  @Traced('greet') @InterfaceSwitch('greet') greet(name: string) {
    return `${this.#greeting} ${name}`;
  }
}

@Injectable()
class Heir extends Greeter {}

@Controller()
class Greetings {
  constructor(@Inject('greeter') private readonly greeter: Greeter) {}
  @Get() get() {
    return { text: this.greeter.greet('Ada') };
  }
}

const provide = 'greeter';
const useFactory = () => new Greeter();

describe.each(platforms)("an aspect on a provider's method on %s", (platform) => {
  const start = useStarter(platform);

  it.each<[string, Provider]>([
    ['a singleton', { provide, useClass: Greeter }],
    ['an heir', { provide, useClass: Heir }],
    ['a request-scoped class', { provide, useClass: Greeter, scope: Scope.REQUEST }],
    ['a transient class', { provide, useClass: Greeter, scope: Scope.TRANSIENT }],
    ['a value', { provide, useValue: new Greeter() }],
    ['a factory', { provide, useFactory }],
    ['an async factory', { provide, useFactory: async () => new Greeter() }],
    ['a transient factory', { provide, useFactory, scope: Scope.TRANSIENT }],
  ])('runs synchronously for %s, and knows the request', async (_, provider) => {
    const { http, trace, switches } = await start({ controllers: [Greetings], providers: [provider] });
    await http.get('/?first').expect(200, { text: 'hello Ada' });
    expect(trace.last).toMatchObject({ args: ['Ada'], method: 'greet', target: expect.any(Greeter) });
    expect(trace.last?.request.url).toBe('/?first');
    expect(await switches.list()).toEqual([{ id: 'greet', open: true }]);
    await switches.close('greet');
    await http.get('/').expect(503);
    expect(trace.seen).toEqual(['greet']);
  });

  it.each([
    ['a factory', useFactory],
    ['an async factory', async () => new Greeter()],
  ])('runs for %s that depends on the request', async (_, useFactory) => {
    const providers = [{ provide, useFactory, inject: [REQUEST] }];
    const { http, switches } = await start({ controllers: [Greetings], providers });
    await http.get('/').expect(200, { text: 'hello Ada' });
    await switches.close('greet');
    await http.get('/').expect(503);
  });

  it('gives a request-scoped aspect one instance for each request, on handlers and providers alike', async () => {
    @Injectable({ scope: Scope.REQUEST })
    class Count implements Aspect {
      private calls = 0;
      constructor(@Inject(REQUEST) private readonly request: { url: string }) {}
      async around(call: AspectCall) {
        const mine = `${this.request.url} ${++this.calls}`;
        return [mine, ...(await call.proceed())];
      }
    }
    const Counted = defineAspect(Count, { needsRequest: false });
    @Injectable()
    class Inner {
      @Counted() async run(): Promise<string[]> {
        return [];
      }
    }
    @Controller()
    class Outer {
      constructor(private readonly inner: Inner) {}
      @Get(':id') @Counted() get() {
        return this.inner.run();
      }
    }
    const { http } = await start({ controllers: [Outer], providers: [Count, Inner] });
    await Promise.all(['/a', '/b', '/c'].map((url) => http.get(url).expect(200, [`${url} 1`, `${url} 2`])));
  });
});

describe('an aspect on a provider', () => {
  const start = useStarter();

  it('runs on both sides of a forwardRef', async () => {
    @Injectable()
    class Hen {
      constructor(@Inject(forwardRef(() => Egg)) readonly egg: { hatch(): string }) {}
      @Traced('lay') lay() {
        return this.egg.hatch();
      }
    }
    @Injectable()
    class Egg {
      constructor(@Inject(forwardRef(() => Hen)) readonly hen: object) {}
      @Traced('hatch') hatch() {
        return 'chick';
      }
    }
    const { nest, trace } = await start({ providers: [Hen, Egg] });
    expect(nest.get(Hen).lay()).toBe('chick');
    expect(trace.seen).toEqual(['lay', 'hatch']);
  });

  it('runs in onModuleInit, and for a call through "this"', async () => {
    @Injectable()
    class Eager extends Greeter {
      onModuleInit() {
        this.greet('Ada');
      }
    }
    const { trace } = await start({ providers: [{ provide, useFactory: () => new Eager() }] });
    expect(trace.seen).toEqual(['greet']);
  });

  it('keeps the first call synchronous when the aspect is transient', async () => {
    @Injectable({ scope: Scope.TRANSIENT })
    class Double implements Aspect {
      around(call: AspectCall) {
        call.args[0] *= 2;
        return call.proceed();
      }
    }
    const Doubled = defineAspect(Double);
    @Injectable()
    class Echo {
      @Doubled() echo(value: number) {
        return value;
      }
    }
    const { nest } = await start({ providers: [Double, Echo] });
    expect(nest.get(Echo).echo(2)).toBe(4);
  });

  it('runs every stage on a controller class that is only a provider here', async () => {
    @Controller()
    class Both {
      @Get() @NeedsPass() async get() {}
    }
    await (await start({ controllers: [Both] })).http.get('/').expect(403);
    const { nest } = await start({ providers: [Both] });
    await expect(nest.get(Both).get()).rejects.toMatchObject({ status: 403 });
  });

  it('refuses to run without Nest or without its "this"', async () => {
    const { greet } = (await start({ providers: [Greeter] })).nest.get(Greeter);
    expect(() => greet('Ada')).toThrow(RulesConfigError);
    expect(() => new Greeter().greet('Ada')).toThrow(/Greeter.greet has aspects/);
  });

  it('adds nothing that a copy or a log of the instance would show', async () => {
    const { nest } = await start({ providers: [Greeter] });
    expect(Reflect.ownKeys({ ...nest.get(Greeter) })).toEqual([]);
  });
});

describe('an aspect on a class', () => {
  const start = useStarter();

  class Root {
    inherited() {}
  }
  @Traced('class')
  class Base extends Root {
    own() {}
    overridden() {}
    onModuleInit() {}
  }
  const subclass = () => {
    @Injectable()
    class Sub extends Base {
      constructor() {
        super();
        this.bound = this.bound.bind(this);
      }
      added() {}
      bound() {}
      override overridden() {}
    }
    return Sub;
  };
  type Sub = ReturnType<typeof subclass>;
  type Obtain = (Sub: Sub) => Promise<[InstanceType<Sub>, string[]]>;

  const provided =
    (providerOf: (Sub: Sub) => Provider): Obtain =>
    async (Sub) => {
      const { nest, trace } = await start({ providers: [providerOf(Sub)] });
      return [nest.get(provide), trace.seen];
    };

  it.each<[string, Obtain]>([
    ['a class provider', provided((Sub) => ({ provide, useClass: Sub }))],
    ['a factory', provided((Sub) => ({ provide, useFactory: () => new Sub() }))],
    ['a value', provided((Sub) => ({ provide, useValue: new Sub() }))],
    [
      'ModuleRef.create',
      async (Sub) => {
        const { nest, trace } = await start({});
        return [await nest.get(ModuleRef).create(Sub), trace.seen];
      },
    ],
    [
      'a lazy module',
      async (Sub) => {
        @Module({ providers: [Sub] })
        class Lazy {}
        const { nest, trace } = await start({});
        return [(await nest.get(LazyModuleLoader).load(() => Lazy)).get(Sub), trace.seen];
      },
    ],
  ])('covers each method of a subclass from %s once, but no lifecycle hook', async (_, obtain) => {
    const [instance, seen] = await obtain(subclass());
    for (const method of ['inherited', 'own', 'overridden', 'added', 'bound'] as const) {
      instance[method]();
      expect({ method, seen: seen.splice(0) }).toEqual({ method, seen: ['class'] });
    }
  });

  it('leaves the parent class alone', () => {
    expect(() => new Root().inherited()).not.toThrow();
  });

  it("runs before the method's own aspects, each as written", async () => {
    @Injectable()
    @Traced('1')
    @Traced('2')
    class Layered {
      @Traced('3') @Traced('4') run() {}
    }
    const { nest, trace } = await start({ providers: [Layered] });
    nest.get(Layered).run();
    expect(trace.seen).toEqual(['1', '2', '3', '4']);
  });
});
