import {
  Body,
  Controller,
  Get,
  HttpCode,
  Inject,
  Injectable,
  Post,
  Scope,
  SetMetadata,
  UseGuards,
  type ExecutionContext,
} from '@nestjs/common';
import { REQUEST } from '@nestjs/core';
import {
  type Aspect,
  type AspectCall,
  defineAspect,
  InterfaceSwitch,
  NotBlank,
  RuleValidator,
  Validated,
  ValidatedBy,
} from 'nestjs-rules';
import { map, type Observable, of } from 'rxjs';
import { platforms } from '../support/application.js';
import {
  decorate,
  NeedsPass,
  permutationsOf,
  Trace,
  Traced,
  TracedEarly,
  useStarter,
  Wrapped,
} from './support.js';

@RuleValidator({ name: 'noted' })
class Noted {
  constructor(private readonly trace: Trace) {}
  validate(text: string) {
    this.trace.seen.push('validator');
    return text === 'good';
  }
}

class Note {
  @NotBlank() @ValidatedBy(Noted) text!: string;
}

describe.each(platforms)('aspects on handlers on %s', (platform) => {
  const start = useStarter(platform);

  /** Whatever the controllers look like, each path answers in the order guard, switch, validation, handler. */
  async function expectOrder(controllers: (new (...args: never[]) => object)[], paths: string[]) {
    const { http, trace, switches } = await start({ controllers, providers: [Noted] });
    for (const path of paths) {
      const post = (text: string) => http.post(path).send({ text });
      await switches.close('notes');
      const refused = (await post('bad')).status;
      const closed = (await post('bad').set('x-pass', '1')).status;
      const ranEarly = trace.seen.splice(0);
      await switches.open('notes');
      const invalid = (await post('bad').set('x-pass', '1')).status;
      const { body } = await post('good').set('x-pass', '1');
      expect({ path, refused, closed, ranEarly, invalid, body, ran: trace.seen.splice(0) }).toEqual({
        path,
        refused: 403,
        closed: 503,
        ranEarly: [],
        invalid: 400,
        body: { text: 'good' },
        ran: ['validator', 'validator', 'method'],
      });
    }
  }

  function controllerWith(path: string, decorators: MethodDecorator[], scope = Scope.DEFAULT) {
    @Controller({ path, scope })
    class Notes {
      private readonly echo = (note: Note) => note;
      add(@Body() note: Note) {
        return this.echo(note);
      }
    }
    decorate(Notes, 'add', decorators);
    return Notes;
  }

  const aspects = () => [NeedsPass(), InterfaceSwitch('notes'), Traced('method')];

  it('keeps the order however the decorators are written, also around a foreign wrapper', async () => {
    const orders = [
      ...permutationsOf([Post(), ...aspects()]),
      ...permutationsOf([Wrapped(true), ...aspects()]).map((order) => [...order, Post()]),
      ...permutationsOf([Wrapped(false), ...aspects()]).map((order) => [Post(), Validated(), ...order]),
      [Post(), Wrapped(false), ...aspects()],
    ];
    await expectOrder(
      orders.map((order, index) => controllerWith(String(index), order)),
      orders.map((_, index) => `/${index}`),
    );
  });

  it('keeps it in a request-scoped controller, in one application after another', async () => {
    const Notes = controllerWith('scoped', [...aspects(), Post()], Scope.REQUEST);
    await expectOrder([Notes], ['/scoped']);
    await expectOrder([Notes], ['/scoped']);
  });

  it('keeps it for inherited handlers', async () => {
    const Base = controllerWith('base', [Post(), Wrapped(false), ...aspects()]);
    @Controller('heir')
    class Heir extends Base {}
    await expectOrder([Heir], ['/heir']);
    await expectOrder([Base, Heir], ['/base', '/heir']);
  });

  it("keeps it for a class's aspects, in subclasses too, and spares helper methods", async () => {
    @Traced('method')
    @InterfaceSwitch('notes')
    @Controller('base')
    @NeedsPass()
    class Base {
      @Post('own') own(@Body() note: Note) {
        return this.helper(note);
      }
      helper(note: Note) {
        return note;
      }
    }
    @Controller('sub')
    class Sub extends Base {
      @Post('added') added(@Body() note: Note) {
        return note;
      }
    }
    await expectOrder([Base, Sub], ['/base/own', '/sub/own', '/sub/added']);
  });

  it("covers a controller's other entry points, which have no guards", async () => {
    @Controller()
    @InterfaceSwitch('jobs')
    class Jobs {
      @Get() get() {}
      @SetMetadata('schedule', 'hourly') tick() {}
    }
    const { nest } = await start({ controllers: [Jobs], rules: { switches: { closed: ['jobs'] } } });
    expect(() => nest.get(Jobs).tick()).toThrow('This interface is closed');
  });

  it("runs the parent's aspects when an override calls super, whether or not the parent is mounted", async () => {
    @Controller('base')
    class Base {
      @Get() @InterfaceSwitch('base') get() {
        return 'base';
      }
    }
    @Controller('calls')
    class Calls extends Base {
      @Get() override get() {
        return super.get();
      }
    }
    @Controller('replaces')
    class Replaces extends Base {
      @Get() override get() {
        return 'mine';
      }
    }
    const rules = { switches: { closed: ['base'] } };
    await (await start({ rules, controllers: [Base, Calls] })).http.get('/calls').expect(503);
    await (await start({ rules, controllers: [Replaces] })).http.get('/replaces').expect(200, 'mine');
  });

  it("runs a class's guard once for an override that calls super", async () => {
    @TracedEarly('guard')
    class Base {
      @Get() get() {
        return 'base';
      }
    }
    @Controller()
    class Sub extends Base {
      @Get() override get() {
        return super.get();
      }
    }
    const { http, trace } = await start({ controllers: [Sub] });
    await http.get('/').expect(200, 'base');
    expect(trace.seen).toEqual(['guard']);
  });

  it.each([Scope.DEFAULT, Scope.REQUEST])(
    'guards a handler that its constructor binds (scope %s)',
    async (scope) => {
      @Controller({ scope })
      class Bound {
        constructor() {
          this.guarded = this.guarded.bind(this);
          this.free = this.free.bind(this);
        }
        @Get('guarded') @NeedsPass() guarded() {}
        @Get('free') free() {}
      }
      const { http } = await start({ controllers: [Bound] });
      await http.get('/guarded').expect(403);
      await http.get('/guarded').set('x-pass', '1').expect(200);
      await http.get('/free').expect(200);
    },
  );

  it("shows other decorators' metadata and the method's name to guards, in any order", async () => {
    const seen: unknown[] = [];
    const reader = {
      canActivate: (context: ExecutionContext) =>
        seen.push([context.getHandler().name, Reflect.getMetadata('role', context.getHandler())]) > 0,
    };
    const orders = permutationsOf([
      HttpCode(202),
      SetMetadata('role', 'admin'),
      UseGuards(reader),
      Traced(''),
    ]);
    const controllers = orders.map((order, index) => controllerWith(String(index), [...order, Post()]));
    const { http } = await start({ controllers, providers: [Noted] });
    for (const index of orders.keys()) await http.post(`/${index}`).send({ text: 'good' }).expect(202);
    expect(seen).toEqual(orders.map(() => ['add', 'admin']));
  });

  it('gives the method stage the bound arguments and nothing more', async () => {
    const { http, trace } = await start({
      controllers: [controllerWith('', [Post(), Traced('')])],
      providers: [Noted],
    });
    await http.post('/').send({ text: 'good', extra: 1 }).expect(201);
    expect(trace.last?.args).toStrictEqual([Object.assign(new Note(), { text: 'good' })]);
    expect(trace.last?.request.url).toBe('/');
  });

  it("gives the guard stage the request's own controller", async () => {
    @Controller()
    class Scoped {
      constructor(@Inject(REQUEST) readonly request: object) {}
      @Get() @TracedEarly('') get() {}
    }
    const { http, trace } = await start({ controllers: [Scoped] });
    await http.get('/?mine').expect(200);
    expect(trace.last?.target.request.url).toBe('/?mine');
  });

  it('refuses when a guard-stage aspect does not proceed, and lets an interceptor-stage one map the answer', async () => {
    @Injectable()
    class Custom implements Aspect<(call: AspectCall) => unknown> {
      around(call: AspectCall, run: (call: AspectCall) => unknown) {
        return run(call);
      }
    }
    const Guard = defineAspect(Custom, { stage: 'guard' });
    const Interceptor = defineAspect(Custom, { stage: 'interceptor' });
    @Controller()
    class Staged {
      @Get('silent') @Guard(() => true) silent() {}
      @Get('lazy') @Guard((call) => of(1).pipe(map(() => call.proceed()))) lazy() {}
      @Get('mapped')
      @Interceptor(async (call) => call.proceed().pipe(map((data) => ({ data }))))
      mapped(): Observable<number> {
        return of(1);
      }
    }
    const { http } = await start({ controllers: [Staged], providers: [Custom] });
    await http.get('/silent').expect(403);
    await http.get('/lazy').expect(200);
    await http.get('/mapped').expect(200, { data: 1 });
  });
});
