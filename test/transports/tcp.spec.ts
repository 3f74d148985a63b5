import type { Server } from 'node:net';
import {
  BadRequestException,
  Body,
  Catch,
  Controller,
  type INestApplication,
  type ModuleMetadata,
  NotFoundException,
  Post,
  Scope,
  StandardSchemaValidationPipe,
  UseFilters,
} from '@nestjs/common';
import { APP_PIPE } from '@nestjs/core';
import {
  ClientProxyFactory,
  Ctx,
  EventPattern,
  MessagePattern,
  Payload,
  RpcException,
  TcpContext,
  Transport,
} from '@nestjs/microservices';
import { Positive, type RulesModuleOptions, UseRules, ValidatedBy, ValidationException } from 'nestjs-rules';
import { concat, from, lastValueFrom, of } from 'rxjs';
import supertest from 'supertest';
import { z } from 'zod';
import {
  Accounts,
  bad,
  credentials,
  describeValue,
  good,
  type Headers,
  options,
  SignUp,
} from './fixtures.js';
import { answerTo, type Kind, kinds, messageHandlers, startMicroservice } from './microservice.js';
import { behavesLikeARoute, faultsIn, type Peer, takeAsked } from './shared-cases.js';

const TCP = { transport: Transport.TCP, options: { host: '127.0.0.1', port: 0 } } as const;

function useTcp(kind: Kind, rules: RulesModuleOptions, metadata: ModuleMetadata) {
  const peer = {} as Peer & { emit(pattern: string, data: unknown): Promise<unknown> };
  let close: () => unknown;
  beforeAll(async () => {
    const { microservice, ...started } = await startMicroservice(kind, TCP, rules, metadata);
    const { port } = microservice.unwrap<Server>().address() as { port: number };
    const client = ClientProxyFactory.create({ ...TCP, options: { ...TCP.options, port } });
    const headersByData = new Map<unknown, Headers | undefined>();
    client.setOnDispatchHook((packet) => (packet.metadata = headersByData.get(packet.data)));
    close = () => client.close();
    Object.assign(peer, started);
    peer.emit = (pattern, data) => lastValueFrom(client.emit(pattern, data), { defaultValue: undefined });
    peer.send = (pattern, data, headers) => {
      headersByData.set(data, headers);
      return answerTo(client, pattern, data);
    };
  });
  afterAll(async () => {
    await close?.();
    await peer.nest?.close();
  });
  return peer;
}

@Catch(ValidationException)
class CountingFilter {
  catch({ violations }: ValidationException) {
    return of(`${violations.length} faults`);
  }
}

@Catch(RpcException)
class CauseFilter {
  catch({ cause }: RpcException) {
    return of((cause as Error).name);
  }
}

@Controller()
class Extras {
  readonly events: string[] = [];

  constructor(private readonly accounts: Accounts) {}

  @MessagePattern('bare') bare(input: SignUp) {
    return describeValue(input);
  }

  @MessagePattern('context') context(
    @Ctx() context: TcpContext,
    @Payload() @UseRules(Positive()) count: number,
  ) {
    return `${context.getPattern()} ${count}`;
  }

  @EventPattern('joined') joined(@Payload() input: SignUp) {
    this.events.push(describeValue(input));
  }

  @MessagePattern('events') takeEvents() {
    return this.events.splice(0);
  }

  @MessagePattern('stream') stream(@Payload() input: object) {
    return concat(of(1), from(this.accounts.assert(input)));
  }

  @MessagePattern('fromCode') fromCode() {
    return this.bare(bad);
  }

  @MessagePattern('missing') missing() {
    throw new NotFoundException('an internal detail');
  }

  @MessagePattern('filtered') @UseFilters(CountingFilter) filtered(@Payload() _input: SignUp) {}

  @MessagePattern('cause') @UseFilters(CauseFilter) cause(@Payload() _input: SignUp) {}

  @Post('both') @MessagePattern('both') both(@Body() input: SignUp) {
    return describeValue(input);
  }
}

describe.each(kinds)('a %s application', (kind) => {
  const peer = useTcp(kind, options, { controllers: [...messageHandlers, Extras] });

  behavesLikeARoute(peer);

  it('checks an undecorated payload, and leaves the context alone', async () => {
    expect((await peer.send('bare', good)).result).toMatch(/^SignUp/);
    expect(faultsIn(await peer.send('bare', 'text'))).toEqual([':type']);
    expect(await peer.send('context', 3)).toEqual({ result: 'context 3' });
    expect(faultsIn(await peer.send('context', '3'))).toEqual([':type']);
  });

  it('drops and logs a bad event', async () => {
    await peer.emit('joined', { ...good, name: '' });
    await peer.emit('joined', good);
    while (peer.loggedErrors.length === 0) await peer.send('bare', good);
    await peer.send('bare', good);
    expect(await peer.send('events', {})).toEqual({ result: [`SignUp ${JSON.stringify(good)}`] });
    expect(peer.loggedErrors).toMatchObject([{ message: 'name must not be blank' }]);
  });

  it('sends a refusal that ends a stream', async () => {
    expect(faultsIn(await peer.send('stream', bad))).toHaveLength(2);
  });

  it('does not check a handler that code calls', async () => {
    expect((await peer.send('fromCode', {})).result).toMatch(/^Object/);
  });

  it("leaves the application's other errors hidden", async () => {
    expect((await peer.send('missing', {})).error).toEqual({
      status: 'error',
      message: 'Internal server error',
    });
  });

  it('gives a filter the error that it asks for', async () => {
    expect(await peer.send('filtered', bad)).toEqual({ result: '2 faults' });
    expect(await peer.send('cause', bad)).toEqual({ result: 'ValidationException' });
  });

  it("reads a payload's headers if the message has none", async () => {
    expect(await peer.send('whoAmI', { headers: credentials('crm') })).toEqual({ result: 'crm' });
  });
});

describe('a method that is a route too', () => {
  const peer = useTcp('hybrid', options, { controllers: [Extras] });

  it('is checked once for each', async () => {
    const http = supertest(await (peer.nest as INestApplication).getUrl());
    await http
      .post('/both')
      .send(good)
      .expect(201, /^SignUp/);
    expect((await peer.send('both', good)).result).toMatch(/^SignUp/);
    expect(takeAsked(peer)).toHaveLength(2);
    await http.post('/both').send(bad).expect(400);
    expect(faultsIn(await peer.send('both', bad))).toHaveLength(2);
  });
});

describe.each(kinds)('validationPipe in a %s application', (kind) => {
  const peer = useTcp(
    kind,
    { ...options, validationPipe: { transform: true } },
    { controllers: messageHandlers },
  );

  it('checks a class-validator DTO once', async () => {
    expect((await peer.send('legacy', { email: good.email })).result).toMatch(/^Legacy/);
    expect(takeAsked(peer)).toEqual([good.email]);
  });

  it("sends that pipe's answer, for classes of either kind", async () => {
    const answer = { status: 'error', statusCode: 400, error: 'Bad Request' };
    expect((await peer.send('legacy', { email: 'x' })).error).toEqual({
      ...answer,
      message: ['email must be an email'],
    });
    for (const handler of ['signUp', 'asserting'])
      expect((await peer.send(handler, { ...good, name: '' })).error).toEqual({
        ...answer,
        message: ['name must not be blank'],
      });
  });
});

describe.each(kinds)("a payload's schema beside Nest's global pipe in a %s application", (kind) => {
  @Controller()
  class Doubling {
    @MessagePattern('double') double(@Payload({ schema: z.number().transform((n) => n * 2) }) n: number) {
      return n;
    }
  }
  const peer = useTcp(
    kind,
    {},
    { controllers: [Doubling], providers: [{ provide: APP_PIPE, useClass: StandardSchemaValidationPipe }] },
  );

  it('runs once', async () => expect(await peer.send('double', 2)).toEqual({ result: 4 }));
});

describe('two applications with the same handlers', () => {
  const metadata = { controllers: messageHandlers };
  const worded = useTcp(
    'pure',
    { exceptionFactory: async ([first]) => new BadRequestException({ first: first.code }) },
    metadata,
  );
  const own = useTcp('pure', { exceptionFactory: () => new RpcException('no') }, metadata);
  const lax = useTcp('hybrid', { globalPipe: false }, metadata);

  it('keep their own options', async () => {
    expect((await worded.send('signUp', bad)).error).toEqual({ status: 'error', first: 'notBlank' });
    expect((await own.send('signUp', bad)).error).toEqual({ status: 'error', message: 'no' });
    expect((await lax.send('signUp', bad)).result).toMatch(/^Object/);
    expect(faultsIn(await lax.send('count', { count: 0 }))).toEqual(['count:positive']);
  });
});

describe('what cannot be checked', () => {
  const binding = (scope: Scope) => {
    @Controller({ scope })
    class Binding {
      constructor() {
        this.signUp = this.signUp.bind(this);
      }

      @MessagePattern('signUp') signUp(@Payload() input: SignUp) {
        return input;
      }
    }
    return { controllers: [Binding] };
  };
  const scoped = useTcp('pure', {}, binding(Scope.REQUEST));

  it('refuses the messages of a request-scoped handler that a constructor binds', async () => {
    expect((await scoped.send('signUp', bad)).result).toBeUndefined();
    expect(scoped.loggedErrors).toMatchObject([{ name: 'RulesConfigError' }]);
  });

  it('stops start-up for such a singleton', () =>
    expect(startMicroservice('pure', TCP, {}, binding(Scope.DEFAULT))).rejects.toThrow(
      'Binding replaces its handler signUp',
    ));

  it('stops start-up for a missing validator', async () => {
    @Controller()
    class Lacking {
      @MessagePattern('lacking') lacking(@UseRules(ValidatedBy('nobody')) _name: string) {}
    }
    await expect(startMicroservice('pure', TCP, {}, { controllers: [Lacking] })).rejects.toThrow(
      'no validator named "nobody"',
    );
  });
});
