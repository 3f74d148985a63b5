import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { Body, Controller, Logger, Post, Query, ValidationPipe } from '@nestjs/common';
import { APP_PIPE } from '@nestjs/core';
import { Type } from 'class-transformer';
import { jest } from '@jest/globals';
import { build } from 'esbuild';
import {
  createValidator,
  Email,
  Label,
  Min,
  NotBlank,
  NotNull,
  Null,
  Nullable,
  Omittable,
  RulesModule,
  RuleValidator,
  Size,
  UseRules,
  Valid,
  ValidatedBy,
} from 'nestjs-rules';
import { type Setup, startUpError } from '../support/application.js';

class User {
  @NotBlank() name!: string;
}

/** A controller whose body has the types that a compiler recorded. */
function taking(types: unknown[] | undefined, ...decorators: ParameterDecorator[]) {
  @Controller()
  class Users {
    @Post() create(@Body() _user: unknown) {}
  }
  Reflect.defineMetadata('design:paramtypes', types, Users.prototype, 'create');
  for (const decorate of decorators) decorate(Users.prototype, 'create', 0);
  return { controllers: [Users] };
}

const errorOf = async (setup: Setup) => (await startUpError(setup))?.message;

async function warningsOf(setup: Setup) {
  const warn = jest.spyOn(Logger.prototype, 'warn');
  expect(await startUpError(setup)).toBeUndefined();
  const warnings = warn.mock.calls.map(([message]) => message);
  warn.mockRestore();
  return warnings;
}

describe('the module is not imported', () => {
  it('with @UseRules', async () => {
    expect(await errorOf({ ...taking([User], UseRules(NotNull())), rules: false })).toMatch(
      /Add RulesModule\.forRoot\(\)/,
    );
  });

  it.each([
    ['', 1],
    ['RulesModule.forRoot()', 0],
  ])('with only a class, and the imports [%s]', async (imports, warnings) => {
    const contents = `
      import { Module } from '@nestjs/common';
      import { NestFactory } from '@nestjs/core';
      import { NotBlank, RulesModule } from './lib/index.ts';
      NotBlank()(class {}.prototype, 'name');
      class AppModule {}
      Module({ imports: [${imports}] })(AppModule);
      const app = await NestFactory.create(AppModule, { logger: ['warn'] });
      await app.listen(0, '127.0.0.1');
      for (const _ of [1, 2]) await fetch(await app.getUrl(), { headers: { connection: 'close' } });
      await app.close();`;
    const outfile = `build/forgotten-${warnings}.js`;
    await build({
      stdin: { contents, resolveDir: '.' },
      bundle: true,
      ignoreAnnotations: true,
      format: 'esm',
      packages: 'external',
      platform: 'node',
      outfile,
    });
    const { stdout } = await promisify(execFile)(process.execPath, [outfile], {
      env: { NODE_ENV: 'development' },
    });
    expect(stdout.split('Add RulesModule.forRoot()').length - 1).toBe(warnings);
  });

  it('but named without forRoot', async () => {
    expect(await errorOf({ imports: [RulesModule], rules: false })).toMatch(/RulesModule\.forRoot\(\)/);
  });
});

it('a validator is not provided', async () => {
  @RuleValidator({ name: 'free' })
  class Free {
    validate = () => true;
  }
  class SignUp {
    @ValidatedBy(Free) name!: string;
  }
  expect(await errorOf(taking([SignUp]))).toMatch(/SignUp\.name.*Free.*providers/s);
});

describe("a parameter's class is not recorded", () => {
  it.each([
    ['an interface', [Object], /parameter 1: nothing checks it.*interface.*Declare it as a class/],
    ['a class without rules', [class Bare {}], /Bare has no rules/],
    ['an array', [Array], /nothing checks its items.*Valid\(\(\) => TheClass\)/],
    ['no decorator metadata', undefined, /Set "emitDecoratorMetadata"/],
  ])('%s', async (_, types, message) => {
    expect(await warningsOf(taking(types))).toEqual([expect.stringMatching(message)]);
    expect(await warningsOf(taking(types, UseRules(Omittable(), Size({ max: 5 }))))).toHaveLength(1);
    expect(await warningsOf(taking(types, UseRules(NotNull())))).toEqual([]);
    expect(await warningsOf({ ...taking(types), rules: { globalPipe: false } })).toEqual([]);
  });

  it.each([
    ['import type', Function, /Users\.create, parameter 1: .*"import type".*without "type"/],
    ['a circular import', undefined, /Users\.create, parameter 1: .*circular import/],
  ])('%s', async (_, type, message) => {
    expect(await errorOf(taking([type]))).toMatch(message);
    expect(await errorOf(taking([type], UseRules(Valid(() => User))))).toBeUndefined();
    // The one-line move must not stop an application that started before.
    expect(await warningsOf({ ...taking([type]), rules: { validationPipe: {} } })).toEqual([
      expect.stringMatching(message),
    ]);
  });

  it('which is no matter for one named value', async () => {
    @Controller()
    class Search {
      @Post() find(@Query('filter') _filter: unknown) {}
    }
    expect(await warningsOf({ controllers: [Search] })).toEqual([]);
  });
});

describe.each([
  ['import type', Function, /Order\.user: .*"import type"/],
  ['a circular import', undefined, /Order\.user: .*circular import/],
])("a property's class is lost to %s", (_, type, message) => {
  const check = (rule: PropertyDecorator) => {
    class Order {}
    Reflect.decorate([rule, Reflect.metadata('design:type', type)], Order.prototype, 'user');
    return createValidator().validateSync(Order, { user: {} });
  };

  it('and would go unchecked', () => {
    expect(() => check(Valid())).toThrow(message);
    expect(() => check(Omittable())).toThrow(message);
  });

  it('unless it is named', () => {
    expect(check(Valid(() => User))).toMatchObject({ violations: [{ path: 'user.name' }] });
  });
});

it('properties that take any content are named in one warning', async () => {
  class Order {
    @Size({ max: 5 }) users!: User[];
    @Nullable() buyer!: User | null;
    @Nullable() @Valid(() => User) seller!: User | null;
    @Nullable() @Email() email!: string | null;
    @Omittable() @Type(() => Object) extra?: unknown;
    @Omittable() @Type(() => Object) extras?: unknown[];
    @Omittable() @Type(() => Object) callback?: () => void;
  }
  expect(await warningsOf(taking([Order]))).toEqual([
    expect.stringMatching(/^Any content passes in Order\.users, Order\.buyer: /),
  ]);
});

it('a ValidationPipe is still mounted', async () => {
  const providers = [{ provide: APP_PIPE, useValue: new ValidationPipe() }];
  expect(await warningsOf({ ...taking([User]), providers })).toEqual([
    expect.stringMatching(/ValidationPipe.*Remove it/),
  ]);
});

it('a property of the type null is no lost class', () => {
  class Draft {
    @Null() id!: null;
  }
  expect(createValidator().validateSync(Draft, { id: null }).ok).toBe(true);
});

describe('a rule is written wrongly', () => {
  const on = (rule: unknown) => () => {
    class Order {}
    // As the compiler applies a property's decorators.
    const descriptor = Reflect.decorate([rule as PropertyDecorator], Order.prototype, 'note', undefined);
    if (descriptor) Object.defineProperty(Order.prototype, 'note', descriptor);
  };

  it.each([Email, NotBlank, Omittable, Valid, Size, Label, Min])('without being called: %p', (rule) => {
    expect(on(rule)).toThrow(/with parentheses/);
  });

  it("with class-validator's arguments", () => {
    expect(on(Reflect.apply(Size, undefined, [3, 20]))).toThrow(/Order\.note: Size: it takes an interval/);
  });

  it('with a misspelt bound', () => {
    const interval = { min: 1, maximum: 40 };
    expect(on(Size(interval))).toThrow(/no "maximum"/);
  });

  it('straight on a parameter', () => {
    expect(() => taking([String], Email() as unknown as ParameterDecorator)).toThrow(/goes inside @UseRules/);
  });
});
