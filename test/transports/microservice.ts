import { Controller, type INestApplicationContext, Module, type ModuleMetadata } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { type ClientProxy, MessagePattern, type MicroserviceOptions, Payload } from '@nestjs/microservices';
import { RulesModule, type RulesModuleOptions } from 'nestjs-rules';
import { lastValueFrom } from 'rxjs';
import { providers, recordingLogger } from './fixtures.js';
import { handlersFor } from './handlers.js';
import type { Answer } from './shared-cases.js';

export const kinds = ['pure', 'hybrid', 'hybrid with inheritAppConfig'] as const;
export type Kind = (typeof kinds)[number];

export const messageHandlers = handlersFor({
  Host: Controller,
  On: (name) => MessagePattern(name),
  Input: (...pipes) => Payload(undefined, ...pipes),
  Part: (name) => Payload(name),
});

export async function startMicroservice(
  kind: Kind,
  transport: MicroserviceOptions,
  rules: RulesModuleOptions,
  metadata: ModuleMetadata,
) {
  @Module({
    ...metadata,
    imports: [RulesModule.forRoot(rules)],
    providers: [...providers, ...(metadata.providers ?? [])],
  })
  class AppModule {}

  const loggedErrors: unknown[] = [];
  const settings = { logger: recordingLogger(loggedErrors), abortOnError: false };
  if (kind === 'pure') {
    const microservice = await NestFactory.createMicroservice(AppModule, { ...transport, ...settings });
    await microservice.listen();
    return { nest: microservice as INestApplicationContext, microservice, loggedErrors };
  }
  const nest = await NestFactory.create(AppModule, settings);
  const microservice = nest.connectMicroservice(transport, { inheritAppConfig: kind !== 'hybrid' });
  await nest.startAllMicroservices();
  await nest.listen(0, '127.0.0.1');
  return { nest: nest as INestApplicationContext, microservice, loggedErrors };
}

export function answerTo(client: ClientProxy, pattern: string, data: unknown): Promise<Answer> {
  return lastValueFrom(client.send<unknown>(pattern, data)).then(
    (result) => ({ result }),
    (error: Answer['error']) => ({ error }),
  );
}
