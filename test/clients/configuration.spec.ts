import { inspect } from 'node:util';
import { hashSecret, RequireClient } from 'nestjs-rules';
import { type ModuleOptions, startUpError, useApp } from '../support/application.js';
import { as, Reports } from './fixtures.js';

// Made by Python's hashlib.scrypt from the documented parameters. Users store such hashes: it must work for good.
const STORED = 'scrypt.v1.AAECAwQFBgcICQoLDA0ODw.11kKyiyYAc8G7rp3KmncMc44YlkdllIqxOa7pq0fMaU';

describe('format v1', () => {
  const app = useApp('express', {
    controllers: [Reports],
    rules: { clients: { crm: { secretHash: STORED } } },
  });

  it('is still read', async () => {
    await app.http.get('/any').set(as('crm', 'correct horse battery staple')).expect(200);
  });

  it('is written with a new salt each time', async () => {
    const hashes = [await hashSecret('same'), await hashSecret('same')];
    expect(hashes[0]).toMatch(/^scrypt\.v1\.[\w-]{22}\.[\w-]{43}$/);
    expect(hashes[0]).not.toBe(hashes[1]);
  });
});

it.each([undefined, '', ' padded', 'line\n', 'pässword'])(
  'does not hash %j, which no header could carry',
  (secret) => expect(hashSecret(secret as string)).rejects.toThrow('printable ASCII'),
);

it.each<[unknown, string]>([
  [{ clients: { crm: { secretHash: 'hunter2' } } }, 'clients.crm.secretHash'],
  [{ clients: { crm: { secretHash: [STORED, 'hunter2'] } } }, 'clients.crm.secretHash'],
  [{ clients: { crm: { secretHash: STORED.slice(0, -1) } } }, 'clients.crm.secretHash'],
  [{ clients: { crm: { secretHash: STORED.replace('v1', 'v2') } } }, 'clients.crm.secretHash'],
  [{ clients: { crm: { secretHash: Promise.resolve(STORED) } } }, 'await hashSecret'],
  [{ clients: { crm: { secret: 'hunter2' } } }, 'clients.crm.secretHash'],
  [{ clients: { crm: null } }, 'clients.crm.secretHash'],
  [{ clients: { 'crm ': { secretHash: STORED } } }, 'cannot be sent'],
  [{ clients: [STORED] }, 'must be a record'],
  [{ clients: 'crm=hunter2' }, 'provided by no module'],
  [{ clients: class Empty {} }, 'needs a secretHashesOf'],
  [{ clients: { secretHashesOf: () => undefined, maxHashes: 0 } }, 'maxHashes'],
  [{ clientHeaders: { key: 'X-App-Secret' } }, 'two different header names'],
  [{ clientHeaders: { secret: 'no spaces' } }, 'two different header names'],
])('stops start-up without showing the value, case %#', async (rules, message) => {
  const error = await startUpError({ controllers: [Reports], rules: rules as ModuleOptions });
  expect(error?.message).toContain(message);
  expect(inspect(error)).not.toMatch(/hunter2|AAECAw/);
});

it.each([undefined, '', ['crm']])('does not take %j for "any client"', (name) => {
  expect(() => RequireClient(name as string)).toThrow("takes clients' names");
});
