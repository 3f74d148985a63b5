import { Body, Controller, Get, Injectable, Post, Query, type Type } from '@nestjs/common';
import { describe, expect, it } from '@jest/globals';
import {
  Each,
  NotBlank,
  RulesConfigError,
  RuleValidator,
  UseRules,
  Valid,
  ValidatedBy,
  ValidatorRegistry,
} from 'nestjs-rules';
import { startUpError, type Setup } from '../support/application.js';

@RuleValidator({ name: 'emailFree', message: '{label} is taken' })
class EmailFree {
  validate() {
    return true;
  }
}

class Signup {
  @ValidatedBy(EmailFree) email!: string;
}

function controllerTaking(dto: Type): Type {
  @Controller()
  class Endpoint {
    @Post() create(@Body() @UseRules(Valid(() => dto)) body: unknown) {
      return body;
    }
  }
  return Endpoint;
}

async function expectRefusal(setup: Setup, ...names: (string | RegExp)[]) {
  const error = await startUpError(setup);
  expect(error).toBeInstanceOf(RulesConfigError);
  for (const name of names) expect(error?.message).toMatch(name);
}

describe('start-up', () => {
  it('succeeds when every validator is provided', async () => {
    expect(
      await startUpError({ controllers: [controllerTaking(Signup)], providers: [EmailFree] }),
    ).toBeUndefined();
  });

  it('stops at a validator that no module provides', async () => {
    @Controller()
    class Users {
      @Post() create(@Body() body: Signup) {
        return body;
      }
    }
    await expectRefusal({ controllers: [Users] }, 'Signup', 'email', 'EmailFree', /provide/i);
  });

  it('stops at an unknown name, however deep and in whatever group', async () => {
    class Line {
      @Each(ValidatedBy('noSuchCheck', { groups: ['rare'] })) codes!: string[];
    }
    class Order {
      @Valid(() => Line) lines!: Line[];
    }
    await expectRefusal({ controllers: [controllerTaking(Order)] }, 'Line', 'codes', 'noSuchCheck');
  });

  it('stops at an unknown validator on a parameter', async () => {
    @Controller()
    class Search {
      @Get() find(@Query('q') @UseRules(ValidatedBy('noSuchCheck')) text: string) {
        return text;
      }
    }
    await expectRefusal({ controllers: [Search] }, 'Search', 'find', 'noSuchCheck');
  });

  it('checks the classes that only services use, when they are listed', async () => {
    await expectRefusal({ rules: { classes: [Signup] } }, 'Signup', 'email', 'EmailFree');
  });

  it('is not stopped by a class that the application does not use', async () => {
    expect(await startUpError({})).toBeUndefined();
  });

  it('accepts a name that a provider registers in onModuleInit', async () => {
    class Coupon {
      @ValidatedBy('couponValid') code!: string;
    }
    @Injectable()
    class Plugins {
      constructor(private readonly registry: ValidatorRegistry) {}

      onModuleInit() {
        this.registry.register('couponValid', { validate: () => true });
      }
    }
    expect(
      await startUpError({ controllers: [controllerTaking(Coupon)], providers: [Plugins] }),
    ).toBeUndefined();
  });

  it('stops at Valid() where the type cannot be told', async () => {
    class Basket {
      @Valid() items!: Signup[];
    }
    await expectRefusal({ controllers: [controllerTaking(Basket)] }, 'Basket', 'items', 'Valid(() =>');
  });

  it('stops at @UseRules on a handler parameter that no pipe sees', async () => {
    @Controller()
    class Search {
      @Get() find(@UseRules(NotBlank()) text: string) {
        return text;
      }
    }
    await expectRefusal({ controllers: [Search] }, 'Search', 'find');
  });

  it('stops at @UseRules in an application without RulesModule', async () => {
    @Controller()
    class Search {
      @Get() find(@Query('q') @UseRules(NotBlank()) text: string) {
        return text;
      }
    }
    await expectRefusal({ rules: false, controllers: [Search] }, 'RulesModule');
  });

  it("stops at @UseRules on a provider's method that nothing enforces", async () => {
    @Injectable()
    class Mailer {
      send(@UseRules(NotBlank()) text: string) {
        return text;
      }
    }
    await expectRefusal({ providers: [Mailer] }, 'Mailer', 'send');
  });

  it('stops at a name that two validators claim', async () => {
    @RuleValidator({ name: 'emailFree', message: 'never shown' })
    class Rival {
      validate() {
        return false;
      }
    }
    class Invite {
      @ValidatedBy('emailFree') email!: string;
    }
    await expectRefusal(
      { controllers: [controllerTaking(Invite)], providers: [EmailFree, Rival] },
      'emailFree',
    );
  });
});
