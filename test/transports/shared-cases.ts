import type { INestApplicationContext } from '@nestjs/common';
import type { Violation } from 'nestjs-rules';
import { Asked, bad, credentials, good, type Headers } from './fixtures.js';

export interface Answer {
  result?: unknown;
  error?: { errors?: Violation[]; [key: string]: unknown };
}

/** An application with the handlers that the cases below name, and a client of it. */
export interface Peer {
  nest: INestApplicationContext;
  loggedErrors: unknown[];
  send(handler: string, data: unknown, headers?: Headers): Promise<Answer>;
}

/** `prefix` is what the transport puts before a path. */
export const faultsIn = ({ error }: Answer, prefix = '') =>
  error?.errors?.map(({ path, code }) => `${path.replace(prefix, '')}:${code}`);

export const takeAsked = (peer: Peer) => peer.nest.get(Asked).values.splice(0);

/** What has to hold on every transport. */
export function behavesLikeARoute(peer: Peer, { prefix = '', logsFaults = true } = {}): void {
  const faults = async (...args: Parameters<Peer['send']>) => faultsIn(await peer.send(...args), prefix);

  beforeEach(() => {
    takeAsked(peer);
    peer.loggedErrors.length = 0;
  });

  it('binds a DTO, and asks its validator once', async () => {
    expect(await peer.send('signUp', good)).toEqual({ result: `SignUp ${JSON.stringify(good)}` });
    expect(takeAsked(peer)).toEqual([good.email]);
  });

  it('sends the violations, without the values, and logs nothing', async () => {
    const answer = await peer.send('signUp', bad);
    expect(faultsIn(answer, prefix)).toEqual(['name:notBlank', 'email:emailFree']);
    expect(answer.error).toMatchObject({ statusCode: 400, error: 'Bad Request' });
    expect(JSON.stringify(answer)).not.toContain(bad.email);
    expect(peer.loggedErrors).toEqual([]);
  });

  it('enforces @UseRules', async () => {
    expect(await peer.send('count', { count: 2 })).toEqual({ result: '2' });
    expect(await faults('count', { count: -2 })).toEqual(['count:positive']);
  });

  it('hands the violations to @Violations', async () => {
    expect(await peer.send('form', bad)).toEqual({ result: 'notBlank,emailFree' });
    expect(await peer.send('form', good)).toEqual({ result: 'none' });
  });

  it("shows a method's pipe no hidden parameter", async () => {
    expect((await peer.send('methodPipe', good)).result).toContain('ANN');
  });

  it("checks a DTO before the parameter's own pipe", async () => {
    expect((await peer.send('ownPipe', good)).result).toContain('ANN');
    expect(takeAsked(peer)).toEqual([good.email]);
    expect(await faults('ownPipe', { email: good.email })).toEqual(['name:required']);
  });

  it('gives request-scoped validators their own request', async () => {
    const answers = await Promise.all([
      peer.send('claim', { user: 'ann' }, { 'x-user': 'ann' }),
      peer.send('claim', { user: 'bob' }, { 'x-user': 'bob' }),
      peer.send('claim', { user: 'bob' }, { 'x-user': 'eve' }),
    ]);
    expect(answers.map((answer) => answer.result ?? faultsIn(answer, prefix))).toEqual([
      'ann',
      'bob',
      ['user:isCaller'],
    ]);
  });

  it('shares their dependencies with a request-scoped handler', async () => {
    expect(await peer.send('scoped', { user: 'ann' }, { 'x-user': 'ann' })).toEqual({ result: 'saw ann' });
    expect(await faults('scoped', { user: 'ann' }, { 'x-user': 'eve' })).toEqual(['user:isCaller']);
  });

  it.each(['signUp', 'asserting', 'delegating'])(
    'words the refusal of %s in the language asked for',
    async (handler) => {
      const { error } = await peer.send(handler, { ...good, name: ' ' }, { 'accept-language': 'zh-CN' });
      expect(error?.errors).toMatchObject([
        { code: 'notBlank', message: expect.stringMatching(/\p{Script=Han}/u) },
      ]);
    },
  );

  it('checks a @Validated handler once, and its result', async () => {
    expect(await peer.send('validated', good)).toEqual({ result: 'Ann' });
    expect(takeAsked(peer)).toEqual([good.email]);
    expect((await peer.send('validated', { ...good, name: 'Annabel' })).result).toBeUndefined();
    expect(peer.loggedErrors).toMatchObject(logsFaults ? [{ name: 'InvalidResultError' }] : []);
  });

  it('runs client, switch and validation in that order', async () => {
    const codeFor = async (headers?: Headers) => (await peer.send('guarded', bad, headers)).error?.code;
    expect(await codeFor()).toBe('clientUnauthorized');
    expect(await codeFor(credentials('crm'))).toBe('clientForbidden');
    expect(await codeFor(credentials('billing'))).toBe('interfaceClosed');
    expect(takeAsked(peer)).toEqual([]);
    expect(peer.loggedErrors).toEqual([]);
  });

  it('names the client that it let in', async () => {
    expect(await peer.send('whoAmI', good, credentials('crm'))).toEqual({ result: 'crm' });
  });

  it("answers with a closed switch's fallback", async () => {
    expect(await peer.send('fallback', bad)).toEqual({ result: 'later' });
  });

  it('tells of a closed switch in a service', async () => {
    expect((await peer.send('archive', good)).error).toMatchObject({
      statusCode: 503,
      code: 'interfaceClosed',
    });
  });

  it("gives the application's aspects the request", async () => {
    expect(await peer.send('stamped', good, { 'x-user': 'bob' })).toEqual({ result: 'Ann for bob' });
  });

  it('keeps a failing validator a server fault', async () => {
    const answer = await peer.send('signUp', { ...good, email: 'crash@example.com' });
    expect([answer.result, answer.error?.errors]).toEqual([undefined, undefined]);
    expect(peer.loggedErrors).toMatchObject(logsFaults ? [{ name: 'ValidatorError' }] : []);
  });
}
