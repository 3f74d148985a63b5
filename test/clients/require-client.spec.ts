import { Body, Controller, Get, Injectable, Post, Req } from '@nestjs/common';
import { clientNameOf, hashSecret, InterfaceSwitch, NotBlank, RequireClient } from 'nestjs-rules';
import { platforms, useApp } from '../support/application.js';
import { as, Reports } from './fixtures.js';

const clients = {
  billing: { secretHash: [await hashSecret('old'), await hashSecret('new')] },
  crm: { secretHash: await hashSecret('crm-secret') },
  retired: { secretHash: [] },
};

class Note {
  @NotBlank() text!: string;
}

@Injectable()
class Ledger {
  @RequireClient('billing')
  total(): number {
    return 7;
  }
}

@Controller('notes')
@RequireClient()
class Notes {
  constructor(private readonly ledger: Ledger) {}

  @InterfaceSwitch('notes.closed')
  @RequireClient('billing')
  @Post('closed')
  closed(@Body() note: Note) {
    return note;
  }

  @Post()
  add(@Body() _note: Note, @Req() request: unknown) {
    return { client: clientNameOf(request) };
  }

  @Get('total')
  total() {
    return { total: this.ledger.total() };
  }
}

describe.each(platforms)('@RequireClient on %s', (platform) => {
  const app = useApp(platform, {
    controllers: [Reports, Notes],
    providers: [Ledger],
    rules: { clients, switches: { closed: ['notes.closed'] } },
  });

  it('lets a listed client in with any of its secrets, and tells the handler its name', async () => {
    await app.http.get('/billing').set(as('billing', 'old')).expect(200, { client: 'billing' });
    await app.http.get('/billing').set(as('billing', 'new')).expect(200, { client: 'billing' });
  });

  it('lets any known client in where none is named', async () => {
    await app.http.get('/any').set(as('crm', 'crm-secret')).expect(200, { client: 'crm' });
  });

  it('names no client on a route that checks none', async () => {
    await app.http.get('/public').set(as('crm', 'crm-secret')).expect(200, {});
  });

  it('answers 403 to a known client that is not listed', async () => {
    const { body } = await app.http.get('/billing').set(as('crm', 'crm-secret')).expect(403);
    expect(body.code).toBe('clientForbidden');
  });

  it.each([
    {},
    { 'x-app-key': 'billing' },
    { 'x-app-secret': 'new' },
    as('billing', ''),
    as('billing', 'wrong'),
    as('billing', 'crm-secret'),
    as('billing', clients.billing.secretHash[0]),
    as('Billing', 'new'),
    as('crm', 'wrong'),
    as('retired', 'new'),
    as('nobody', 'new'),
    as('__proto__', 'new'),
    as('constructor', 'new'),
    as('billing', 'x'.repeat(8000)),
  ])('gives one and the same 401 to bad credentials, case %#', async (headers) => {
    await app.http.get('/billing').set(headers).expect(401, {
      statusCode: 401,
      error: 'Unauthorized',
      message: 'The client credentials are missing or wrong',
      code: 'clientUnauthorized',
    });
    expect(app.loggedErrors).toEqual([]);
  });

  it('comes before the switch and validation, and adds to the check on the class', async () => {
    await app.http.post('/notes/closed').send({}).expect(401);
    await app.http.post('/notes/closed').set(as('crm', 'crm-secret')).send({}).expect(403);
    await app.http.post('/notes/closed').set(as('billing', 'new')).send({}).expect(503);
    await app.http.post('/notes').send({}).expect(401);
    await app.http.post('/notes').set(as('crm', 'crm-secret')).send({}).expect(400);
    await app.http
      .post('/notes')
      .set(as('crm', 'crm-secret'))
      .send({ text: 'a' })
      .expect(201, { client: 'crm' });
  });

  it("guards a provider's method, which stays synchronous for credentials that were right before", async () => {
    await app.http.get('/notes/total').set(as('billing', 'new')).expect(200, { total: 7 });
    await app.http.get('/notes/total').set(as('crm', 'crm-secret')).expect(403);
  });

  it('refuses where there is no request', () => {
    expect(() => app.nest.get(Ledger).total()).toThrow('missing or wrong');
  });

  describe('with other headers', () => {
    const renamed = useApp(platform, {
      controllers: [Reports],
      rules: { clients, clientHeaders: { key: 'X-Client', secret: 'X-Token' } },
    });

    it('reads only those', async () => {
      await renamed.http.get('/any').set({ 'x-client': 'crm', 'x-token': 'crm-secret' }).expect(200);
      await renamed.http.get('/any').set(as('crm', 'crm-secret')).expect(401);
    });
  });

  describe('in a second application, with no clients', () => {
    const empty = useApp(platform, { controllers: [Reports] });

    it('refuses even what the first has accepted', async () => {
      await app.http.get('/any').set(as('crm', 'crm-secret')).expect(200);
      await empty.http.get('/any').set(as('crm', 'crm-secret')).expect(401);
    });
  });
});
