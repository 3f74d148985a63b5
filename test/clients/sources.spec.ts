import { Inject, Injectable, Scope } from '@nestjs/common';
import { ExternalContextCreator, REQUEST } from '@nestjs/core';
import { type ClientSource, hashSecret, RequireClient } from 'nestjs-rules';
import { type Setup, useApp } from '../support/application.js';
import { as, Reports } from './fixtures.js';

const [one, two, three] = await Promise.all(['one', 'two', 'three'].map(hashSecret));

@Injectable()
class Table implements ClientSource {
  readonly rows = new Map([['crm', [one]]]);

  async secretHashesOf(name: string) {
    if (name === 'outage') throw new Error('The database is down');
    return this.rows.get(name);
  }
}

@Injectable({ scope: Scope.REQUEST })
class PerRequest implements ClientSource {
  constructor(@Inject(REQUEST) private readonly request: { url: string }) {}

  secretHashesOf(name: string) {
    return name === 'crm' && this.request.url === '/any' ? one : null;
  }
}

describe.each<[string, Setup]>([
  ['a provided class', { providers: [Table], rules: { clients: Table } }],
  ['a class that no module provides', { rules: { clients: Table } }],
  ['a token', { providers: [{ provide: 'CLIENTS', useClass: Table }], rules: { clients: 'CLIENTS' } }],
  ['an instance', { rules: { clients: new Table() } }],
  ['a request-scoped provider', { providers: [PerRequest], rules: { clients: PerRequest } }],
])('clients from %s', (_title, setup) => {
  const app = useApp('express', { controllers: [Reports], ...setup });

  it('are checked', async () => {
    await app.http.get('/any').set(as('crm', 'one')).expect(200, { client: 'crm' });
    await app.http.get('/any').set(as('crm', 'two')).expect(401);
    await app.http.get('/any').set(as('nobody', 'one')).expect(401);
  });
});

describe('a source that changes', () => {
  const table = new Table();
  const app = useApp('fastify', { controllers: [Reports], rules: { clients: table } });
  const status = async (name: string, secret: string) =>
    (await app.http.get('/any').set(as(name, secret))).status;

  it('rotates a secret, and a removed one stops working at once', async () => {
    expect([await status('crm', 'one'), await status('crm', 'two')]).toEqual([200, 401]);
    table.rows.set('crm', [one, two]);
    expect([await status('crm', 'one'), await status('crm', 'two')]).toEqual([200, 200]);
    table.rows.set('crm', [two]);
    expect([await status('crm', 'one'), await status('crm', 'two')]).toEqual([401, 200]);
    table.rows.delete('crm');
    expect(await status('crm', 'two')).toBe(401);
  });

  it('passes over malformed and surplus hashes, and logs that once without them', async () => {
    table.rows.set('messy', ['hunter2', one, two, three]);
    for (const secret of ['hunter2', 'three']) expect(await status('messy', secret)).toBe(401);
    expect(await status('messy', 'two')).toBe(200);
    expect(app.loggedErrors).toHaveLength(2);
    expect(JSON.stringify(app.loggedErrors)).not.toMatch(/hunter2|scrypt\./);
  });

  it('lets nobody in when it fails', async () => {
    expect(await status('outage', 'one')).toBe(500);
  });
});

describe('requests of other transports', () => {
  @Injectable()
  class Ledger {
    @RequireClient('crm')
    async total(): Promise<number> {
      return 7;
    }
  }
  const app = useApp('express', { providers: [Ledger], rules: { clients: Table } });

  /** As Nest runs a handler of that transport: through the global interceptors, which track the request. */
  async function totalFor(transport: string, ...args: unknown[]): Promise<unknown> {
    const handler = app.nest
      .get(ExternalContextCreator)
      .create(
        {},
        () => app.nest.get(Ledger).total(),
        'handle',
        undefined,
        undefined,
        undefined,
        undefined,
        { interceptors: true },
        transport,
      );
    return handler(...args);
  }
  const grpcMetadata = (...secrets: string[]) => ({
    getMap: () => ({}),
    toJSON: () => ({ 'x-app-key': ['crm'], 'x-app-secret': secrets }),
  });
  const headers = as('crm', 'one');

  it('are read from a socket', () => expect(totalFor('ws', { handshake: { headers } })).resolves.toBe(7));

  it.each([
    ['gRPC', grpcMetadata('one')],
    ['Kafka', { getMessage: () => ({ headers }) }],
    ['RabbitMQ', { getMessage: () => ({ properties: { headers } }) }],
    ['MQTT', { getPacket: () => ({ properties: { userProperties: headers } }) }],
    ['NATS', { getHeaders: () => Object.entries(headers).map(([name, value]) => [name, [value]]) }],
  ])('are read from a context as %s has it', (_name, context) =>
    expect(totalFor('rpc', {}, context)).resolves.toBe(7),
  );

  it.each([null, 'text', {}, { headers: 1 }])('are refused for the bare payload %j', (data) =>
    expect(totalFor('rpc', data)).rejects.toThrow('missing or wrong'),
  );

  it.each([grpcMetadata(), grpcMetadata('one', 'one')])(
    'are refused without one value for each header, case %#',
    (context) => expect(totalFor('rpc', {}, context)).rejects.toThrow('missing or wrong'),
  );
});
