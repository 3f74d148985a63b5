import { once } from 'node:events';
import { Module, type Provider } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { IoAdapter } from '@nestjs/platform-socket.io';
import { WsAdapter } from '@nestjs/platform-ws';
import { RulesModule, type RulesModuleOptions } from 'nestjs-rules';
import { io } from 'socket.io-client';
import { WebSocket } from 'ws';
import { type Headers, providers, recordingLogger } from './fixtures.js';
import type { Answer, Peer } from './shared-cases.js';

export const adapters = ['socket.io', 'ws'] as const;

function overSocketIo(url: string, event: string, data: unknown, extraHeaders?: Headers): Promise<Answer> {
  const socket = io(url, { transports: ['websocket'], forceNew: true, extraHeaders });
  return new Promise<Answer>((resolve, reject) => {
    socket.on('connect_error', reject).on('exception', (error) => resolve({ error }));
    socket.emit(event, data, (result: unknown) => resolve({ result }));
  }).finally(() => socket.close());
}

async function overWs(url: string, event: string, data: unknown, headers?: Headers): Promise<Answer> {
  const socket = new WebSocket(url.replace('http', 'ws'), { headers });
  await once(socket, 'open');
  socket.send(JSON.stringify({ event, data }));
  const reply = JSON.parse(String((await once(socket, 'message'))[0]));
  socket.close();
  return reply.event === 'exception' ? { error: reply.data } : { result: reply };
}

/** Each message goes over a connection of its own, since headers belong to the connection. */
export function useGateways(
  adapter: (typeof adapters)[number],
  rules: RulesModuleOptions,
  gateways: Provider[],
): Peer {
  @Module({ imports: [RulesModule.forRoot(rules)], providers: [...providers, ...gateways] })
  class AppModule {}

  const peer = { loggedErrors: [] as unknown[] } as Peer;
  beforeAll(async () => {
    const nest = await NestFactory.create(AppModule, {
      logger: recordingLogger(peer.loggedErrors),
      abortOnError: false,
    });
    peer.nest = nest.useWebSocketAdapter(adapter === 'ws' ? new WsAdapter(nest) : new IoAdapter(nest));
    await nest.listen(0, '127.0.0.1');
    const url = await nest.getUrl();
    peer.send = (...message) => (adapter === 'ws' ? overWs : overSocketIo)(url, ...message);
  });
  afterAll(() => peer.nest?.close());
  return peer;
}
