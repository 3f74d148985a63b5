import { ApolloDriver, type ApolloDriverConfig } from '@nestjs/apollo';
import { type INestApplication, Module, type Provider } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { GraphQLModule } from '@nestjs/graphql';
import { RulesModule, type RulesModuleOptions } from 'nestjs-rules';
import supertest from 'supertest';
import { type Headers, providers, recordingLogger } from './fixtures.js';
import type { Answer } from './shared-cases.js';

export interface Apollo {
  nest: INestApplication;
  loggedErrors: unknown[];
  /** Gives the one field that `query` asks for, or the extensions of the first error. */
  ask(query: string, variables?: unknown, headers?: Headers): Promise<Answer>;
}

export function useApollo(
  rules: RulesModuleOptions,
  resolvers: Provider[],
  config: Omit<ApolloDriverConfig, 'driver'> = {},
): Apollo {
  const schema = config.typeDefs === undefined && { autoSchemaFile: true };
  @Module({
    imports: [
      RulesModule.forRoot(rules),
      GraphQLModule.forRoot({
        driver: ApolloDriver,
        playground: false,
        includeStacktraceInErrorResponses: false,
        ...schema,
        ...config,
      }),
    ],
    providers: [...providers, ...resolvers],
  })
  class AppModule {}

  const apollo = { loggedErrors: [] as unknown[] } as Apollo;
  beforeAll(async () => {
    apollo.nest = await NestFactory.create(AppModule, {
      logger: recordingLogger(apollo.loggedErrors),
      abortOnError: false,
    });
    await apollo.nest.listen(0, '127.0.0.1');
    const http = supertest(await apollo.nest.getUrl());
    apollo.ask = async (query, variables, headers = {}) => {
      const { body } = await http.post('/graphql').set(headers).send({ query, variables });
      return body.errors ? { error: body.errors[0].extensions } : { result: Object.values(body.data)[0] };
    };
  });
  afterAll(() => apollo.nest?.close());
  return apollo;
}
