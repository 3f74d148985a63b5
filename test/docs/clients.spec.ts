import { randomBytes } from 'node:crypto';
import { Controller, Get, Injectable } from '@nestjs/common';
import { ClientName, type ClientSource, hashSecret, RequireClient, RulesModule } from 'nestjs-rules';
import { useApp } from '../support/application.js';

const secret = randomBytes(32).toString('base64url');
const secretHash = await hashSecret(secret);

@Controller('invoices')
class InvoicesController {
  @Get()
  @RequireClient('billing', 'crm')
  list(@ClientName() client: string) {
    return { askedBy: client };
  }
}

@Injectable()
class Accounts {
  async find(name: string) {
    return name === 'billing' ? { secretHashes: [secretHash] } : null;
  }
}

@Injectable()
class StoredClients implements ClientSource {
  constructor(private readonly accounts: Accounts) {}

  async secretHashesOf(name: string) {
    return (await this.accounts.find(name))?.secretHashes;
  }
}

describe.each([
  ['the options', RulesModule.forRoot({ clients: { billing: { secretHash } } })],
  ['a database', RulesModule.forRoot({ clients: StoredClients })],
])('clients in %s', (_title, module) => {
  const app = useApp('express', {
    rules: false,
    imports: [module],
    controllers: [InvoicesController],
    providers: [Accounts, StoredClients],
  });
  const askAs = (name: string) =>
    app.http.get('/invoices').set({ 'x-app-key': name, 'x-app-secret': secret });

  it('are let in, and no others', async () => {
    await askAs('billing').expect(200, { askedBy: 'billing' });
    await askAs('crm').expect(401);
  });
});
