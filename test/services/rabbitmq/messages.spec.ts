import { randomBytes } from 'node:crypto';
import { Controller } from '@nestjs/common';
import {
  ClientProxyFactory,
  EventPattern,
  Payload,
  RmqRecordBuilder,
  Transport,
} from '@nestjs/microservices';
import { connect } from 'amqplib';
import { lastValueFrom, ReplaySubject, take } from 'rxjs';
import { bad, describeValue, good, options, SignUp } from '../../transports/fixtures.js';
import { answerTo, kinds, messageHandlers, startMicroservice } from '../../transports/microservice.js';
import { behavesLikeARoute, type Peer } from '../../transports/shared-cases.js';

const url = process.env.RABBITMQ_URL ?? 'amqp://guest:guest@127.0.0.1:5672';

@Controller()
class Events {
  readonly received = new ReplaySubject<string>();

  @EventPattern('joined') joined(@Payload() input: SignUp) {
    this.received.next(describeValue(input));
  }
}

describe.each(kinds)('a %s application on RabbitMQ', (kind) => {
  const queue = `nestjs-rules-${randomBytes(6).toString('hex')}`;
  const rabbit = {
    transport: Transport.RMQ as const,
    options: { urls: [url], queue, queueOptions: { autoDelete: true } },
  };
  const client = ClientProxyFactory.create(rabbit);
  const peer = {
    send: (pattern, data, headers) =>
      answerTo(client, pattern, new RmqRecordBuilder(data).setOptions({ headers }).build()),
  } as Peer;

  beforeAll(async () => {
    // Nest would retry for ever.
    await (await connect(url)).close();
    Object.assign(
      peer,
      await startMicroservice(kind, rabbit, options, { controllers: [...messageHandlers, Events] }),
    );
  });
  afterAll(async () => {
    await client.close();
    await peer.nest?.close();
  });

  behavesLikeARoute(peer);

  it('drops a bad event, and goes on to the next', async () => {
    for (const event of [bad, good])
      await lastValueFrom(client.emit('joined', event), { defaultValue: undefined });
    expect(await lastValueFrom(peer.nest.get(Events).received.pipe(take(1)))).toBe(
      `SignUp ${JSON.stringify(good)}`,
    );
    expect(peer.loggedErrors).toMatchObject([{ message: 'name must not be blank (+1)' }]);
  });
});
