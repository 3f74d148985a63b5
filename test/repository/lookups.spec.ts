import { Body, Controller, Inject, Injectable, Post } from '@nestjs/common';
import { REQUEST } from '@nestjs/core';
import { Each, Exists, type Lookup, type LookupQuery, Unique, ValidatorError } from 'nestjs-rules';
import { useApp } from '../support/application.js';
import { useRules } from '../support/service.js';

class Order {
  @Exists('products') productId!: string;
}

describe('a request-scoped lookup', () => {
  @Injectable()
  class TenantLookup implements Lookup {
    constructor(@Inject(REQUEST) private readonly request: { headers: Record<string, string> }) {}

    async find({ criteria }: LookupQuery) {
      return criteria.map(({ match }) => match.id === this.request.headers.tenant);
    }
  }
  @Controller()
  class Orders {
    @Post() place(@Body() _order: Order) {}
  }
  const app = useApp('express', {
    rules: { lookup: TenantLookup },
    providers: [TenantLookup],
    controllers: [Orders],
  });

  it('sees its own request', async () => {
    const place = (tenant: string) => app.http.post('/').set({ tenant }).send({ productId: 'a' });
    expect((await Promise.all([place('a'), place('b')])).map(({ status }) => status)).toEqual([201, 400]);
  });
});

describe('a lookup that gives too few answers', () => {
  const rules = useRules({ lookup: 'store' }, [{ provide: 'store', useValue: { find: async () => [] } }]);

  it('is a server fault, never a pass', async () => {
    class SignUp {
      @Unique('users') email!: string;
    }
    await expect(rules.faults(SignUp, { email: 'a' })).rejects.toThrow(ValidatorError);
  });

  it('cannot serve catchUnique', async () => {
    const write = () => Promise.reject(new Error('duplicate'));
    await expect(rules.service.catchUnique(Order, { productId: 'a' }, write)).rejects.toThrow(
      /isUniqueViolation/,
    );
  });
});

describe('a lookup that compares too few pairs', () => {
  const rules = useRules({
    lookup: { find: async ({ criteria }) => criteria.map(() => undefined), equal: async () => [] },
  });

  it('is a server fault too', async () => {
    class Team {
      @Each(Unique('users')) emails!: string[];
    }
    await expect(rules.faults(Team, { emails: ['a', 'A'] })).rejects.toThrow(/one boolean for each pair/);
  });
});

describe('a scope that cannot be told', () => {
  const rules = useRules({ lookup: { find: async ({ criteria }) => criteria.map(() => true) } });

  it.each([
    ['gives nothing', { where: () => undefined }, /Line\.id: "where" of Unique must return an object/],
    ['gives a promise', { where: async () => ({ tenant: 1 }) }, /"where" of Unique must return an object/],
    [
      'reads a missing request',
      { ignore: () => (undefined as never)['params'] },
      /"ignore" of Unique failed/,
    ],
    ['promises an id', { ignore: async () => 1 }, /"ignore" of Unique must return an id/],
  ])('is a mistake where the function %s', async (_, options, message) => {
    class Line {
      @Unique('products', options as object) id!: string;
    }
    await expect(rules.faults(Line, { id: 'a' })).rejects.toThrow(message);
  });
});
