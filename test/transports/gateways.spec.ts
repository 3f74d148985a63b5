import { ConnectedSocket, MessageBody, SubscribeMessage, WebSocketGateway } from '@nestjs/websockets';
import { RequireClient, Size, UseRules } from 'nestjs-rules';
import { bad, credentials, describeValue, good, Legacy, options, SignUp } from './fixtures.js';
import { adapters, useGateways } from './gateway.js';
import { handlersFor } from './handlers.js';
import { behavesLikeARoute, faultsIn, takeAsked } from './shared-cases.js';

const gateways = handlersFor({
  Host: WebSocketGateway,
  On: SubscribeMessage,
  Input: (...pipes) => MessageBody(...pipes),
  Part: (name) => MessageBody(name),
});

@WebSocketGateway()
class Undecorated {
  @SubscribeMessage('bare') bare(client: object, data: SignUp) {
    return `${'send' in client} ${describeValue(data)}`;
  }

  @SubscribeMessage('bareLegacy') bareLegacy(_client: object, data: Legacy) {
    return describeValue(data);
  }

  @SubscribeMessage('say') say(_client: object, @UseRules(Size({ max: 3 })) text: string) {
    return text;
  }

  @SubscribeMessage('reversed') reversed(@MessageBody() data: SignUp, @ConnectedSocket() client: object) {
    return `${'send' in client} ${data.name}`;
  }
}

@RequireClient('billing')
@WebSocketGateway()
class Private {
  connections = 0;

  handleConnection() {
    this.connections++;
  }

  @SubscribeMessage('connections') count() {
    return this.connections;
  }
}

describe.each(adapters)('a gateway on %s', (adapter) => {
  const peer = useGateways(adapter, options, [...gateways, Undecorated, Private]);

  behavesLikeARoute(peer);

  it('says which message it refuses', async () => {
    expect((await peer.send('signUp', bad)).error).toMatchObject({
      status: 'error',
      cause: { pattern: 'signUp' },
    });
  });

  it('checks the data of handle(client, data), and leaves the client alone', async () => {
    expect((await peer.send('bare', good)).result).toMatch(/^true SignUp/);
    expect(await peer.send('reversed', good)).toEqual({ result: 'true Ann' });
    expect(faultsIn(await peer.send('bare', bad))).toHaveLength(2);
    expect(faultsIn(await peer.send('say', 'long'))).toEqual([':size']);
  });

  it("covers a class's handlers with its aspects, and still calls its handleConnection", async () => {
    expect((await peer.send('connections', {})).error).toMatchObject({ code: 'clientUnauthorized' });
    expect((await peer.send('connections', {}, credentials('billing'))).result).toBeGreaterThan(1);
  });
});

describe.each(adapters)('validationPipe on %s', (adapter) => {
  const peer = useGateways(adapter, { validationPipe: { transform: true } }, [...gateways, Undecorated]);

  it.each(['legacy', 'bareLegacy'])('checks the class-validator DTO of %s once', async (handler) => {
    takeAsked(peer);
    expect((await peer.send(handler, { email: good.email })).result).toMatch(/^Legacy/);
    expect(takeAsked(peer)).toEqual([good.email]);
    expect((await peer.send(handler, { email: 'x' })).error).toMatchObject({
      message: ['email must be an email'],
    });
  });
});
