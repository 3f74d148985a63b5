import type { Server } from 'node:net';
import { readFileSync } from 'node:fs';
import { Controller, Get, Query as HttpQuery } from '@nestjs/common';
import { Args, Field, InputType, Int, Mutation, Query, Resolver } from '@nestjs/graphql';
import { ClientProxyFactory, MessagePattern, Payload, Transport } from '@nestjs/microservices';
import { SubscribeMessage, WebSocketGateway } from '@nestjs/websockets';
import { Max, NotBlank, UseRules } from 'nestjs-rules';
import { z } from 'zod';
import { useApp } from '../support/application.js';
import { useApollo } from '../transports/apollo.js';
import { useGateways } from '../transports/gateway.js';
import { answerTo, startMicroservice } from '../transports/microservice.js';

@InputType()
class NewNote {
  @Field() @NotBlank() title!: string;
}

@Resolver()
class NotesResolver {
  @Mutation(() => String)
  addNote(@Args('note') note: NewNote) {
    return note.title;
  }

  @Query(() => Int)
  pageSize(@Args('take', { type: () => Int, nullable: true }) @UseRules(Max(50)) take?: number) {
    return take ?? 10;
  }
}

@Controller()
class NotesController {
  @MessagePattern('notes.add')
  add(@Payload() note: NewNote) {
    return note.title;
  }
}

@WebSocketGateway()
class NotesGateway {
  @SubscribeMessage('add')
  add(_client: unknown, note: NewNote) {
    return note.title;
  }
}

const page = readFileSync(new URL('../../docs/transports.md', import.meta.url), 'utf8');
const refusal = { status: 'error', statusCode: 400, errors: [{ path: 'title', code: 'notBlank' }] };

describe('the resolver', () => {
  const apollo = useApollo({}, [NotesResolver]);

  it('answers as the page shows', async () => {
    const { error } = await apollo.ask('mutation { addNote(note: { title: "" }) }');
    expect(error).toEqual(JSON.parse(page.split(/```(?:json)?/)[3]));
    expect(await apollo.ask('{ pageSize }')).toEqual({ result: 10 });
  });
});

it('the message handler refuses', async () => {
  const transport = Transport.TCP;
  const { microservice } = await startMicroservice(
    'pure',
    { transport, options: { host: '127.0.0.1', port: 0 } },
    {},
    { controllers: [NotesController] },
  );
  const { port } = microservice.unwrap<Server>().address() as { port: number };
  const client = ClientProxyFactory.create({ transport, options: { host: '127.0.0.1', port } });
  const answer = await answerTo(client, 'notes.add', { title: '' });
  await client.close();
  await microservice.close();
  expect(answer.error).toMatchObject(refusal);
});

describe('the gateway', () => {
  const peer = useGateways('ws', {}, [NotesGateway]);

  it('refuses', async () => {
    expect((await peer.send('add', { title: '' })).error).toMatchObject({
      ...refusal,
      cause: { pattern: 'add' },
    });
  });
});

describe("a parameter's own schema", () => {
  const Query = HttpQuery;

  @Controller('notes')
  class SearchController {
    @Get()
    search(@Query('tags', { schema: z.string().transform((text) => text.split(',')) }) tags: string[]) {
      return tags;
    }
  }
  const app = useApp('express', { controllers: [SearchController] });

  it('gives its output', () => app.http.get('/notes?tags=a,b').expect(200, ['a', 'b']));
});
