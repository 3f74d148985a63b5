import { Controller, Get, Injectable, type Provider, Res } from '@nestjs/common';
import {
  type Aspect,
  CatchUnique,
  defineAspect,
  InterfaceSwitch,
  Positive,
  UseRules,
  Validated,
  ValidatedBy,
  Violations,
} from 'nestjs-rules';
import { startUpError } from '../support/application.js';
import { Trace, Traced } from './support.js';

const messageOf = async (...providers: Provider[]) => (await startUpError({ providers }))?.message;

@Injectable()
class Service {
  @Traced('') run() {}
}

describe('start-up stops', () => {
  it('for a fallback that Nest would never send', async () => {
    @Controller()
    class Raw {
      @Get() @InterfaceSwitch('raw', { fallback: [] }) read(@Res() _response: unknown) {}
    }
    expect((await startUpError({ controllers: [Raw] }))?.message).toMatch(/Raw\.read answers through @Res/);
  });

  it('for a misspelt option of switches', async () => {
    const error = await startUpError({ rules: { switches: { close: ['a'] } as object } });
    expect(error?.message).toMatch(/switches\.close does not exist/);
  });

  it('without RulesModule', async () => {
    const error = await startUpError({ rules: false, providers: [Service, Trace] });
    expect(error?.message).toMatch(/Service uses Trace, but nothing enforces it/);
  });

  it.each<Provider>([Service, { provide: 'token', useFactory: () => new Service() }])(
    'when the aspect is not provided',
    async (provider) => {
      expect(await messageOf(provider)).toMatch(/Service.run: the aspect Trace is not provided/);
    },
  );

  it('but not for a mock of the class', async () => {
    expect(await messageOf({ provide: Service, useValue: { run() {} } })).toBeUndefined();
  });

  it('when the aspect has no around, or its prepare throws', async () => {
    expect(await messageOf(Service, { provide: Trace, useValue: {} })).toMatch(/needs an around method/);
    const picky: Aspect = {
      around() {},
      prepare({ method }) {
        throw new Error(`not on ${method}`);
      },
    };
    expect(await messageOf(Service, { provide: Trace, useValue: picky })).toBe('not on run');
  });

  it('for @UseRules on an override of a @Validated method', async () => {
    class Base {
      @Validated() take(_count: number) {}
    }
    class Sub extends Base {
      override take(@UseRules(Positive()) _count: number) {}
    }
    expect(await messageOf(Sub)).toMatch(/Sub.take is no handler, so nothing would enforce its @UseRules/);
  });

  it('for @UseRules on a helper of a @Validated controller', async () => {
    @Validated()
    @Controller()
    class Routes {
      @Get() get() {}
      helper(@UseRules(Positive()) _count: number) {}
    }
    expect((await startUpError({ controllers: [Routes] }))?.message).toMatch(/Routes.helper is no handler/);
  });

  it('for @UseRules or @CatchUnique without @Validated, however the class is provided', async () => {
    class Ruled {
      take(@UseRules(Positive()) _count: number) {}
    }
    class Catching {
      @CatchUnique() async add() {}
    }
    expect(await messageOf({ provide: 'token', useValue: new Ruled() })).toMatch(/its @UseRules/);
    expect(await messageOf(Catching)).toMatch(/its @CatchUnique/);
  });

  it('for mistakes in what @Validated checks', async () => {
    class Unknown {
      @Validated({ returns: ValidatedBy('nobody') }) get() {}
    }
    class Lenient {
      @Validated() take(@Violations() _violations: unknown) {}
    }
    expect(await messageOf(Unknown)).toMatch(/Unknown.get, returns.*nobody/);
    expect(await messageOf(Lenient)).toMatch(/for handlers only/);
  });
});

describe('a decorator throws at once', () => {
  it('on a static method or an accessor', () => {
    expect(() => {
      class Static {
        @Traced('') static run() {}
      }
      return Static;
    }).toThrow('Static.run: Trace belongs on a class or an instance method.');
    expect(() => {
      class Accessor {
        @Traced('') get value() {
          return 1;
        }
      }
      return Accessor;
    }).toThrow(/Accessor.value/);
  });

  it('for an empty id, a missing provider or an unknown stage', () => {
    expect(() => InterfaceSwitch('')).toThrow(/id is a text/);
    expect(() => defineAspect(undefined as never)).toThrow(/provider class/);
    expect(() => defineAspect(Trace, { stage: 'pipe' as never })).toThrow(/stage is one of/);
  });
});
