import { Args, Mutation, Query, ResolveField, Resolver } from '@nestjs/graphql';
import type { RulesModuleOptions } from 'nestjs-rules';
import { useApollo } from './apollo.js';
import { good, options } from './fixtures.js';
import { handlersFor } from './handlers.js';
import { behavesLikeARoute, type Peer, takeAsked } from './shared-cases.js';

const names =
  'signUp form methodPipe ownPipe claim scoped asserting delegating validated guarded whoAmI fallback archive stamped legacy';
const fields = `count(count: Int!): String ${names.replace(/\w+/g, '$&(input: Input!): String')}`;
const typeDefs = `
  input Input { name: String, email: String, user: String }
  type Desk { ${fields} }
  type Query { desk: Desk, ${fields} }
  type Mutation { ${fields} }`;

@Resolver()
class Root {
  @Query('desk') desk() {
    return {};
  }
}

const forms = {
  queries: { Host: Resolver, On: Query, wrap: (field: string) => `{ ${field} }`, operation: 'query' },
  mutations: { Host: Resolver, On: Mutation, wrap: (field: string) => `{ ${field} }`, operation: 'mutation' },
  'field resolvers': {
    Host: () => Resolver('Desk'),
    On: ResolveField,
    wrap: (field: string) => `{ desk { ${field} } }`,
    operation: 'query',
  },
};

function usePeer(
  form: keyof typeof forms,
  rules: RulesModuleOptions,
  config: Parameters<typeof useApollo>[2] = {},
): Peer {
  const { Host, On, wrap, operation } = forms[form];
  const resolvers = handlersFor({
    Host,
    On,
    Input: (...pipes) => Args('input', ...pipes),
    Part: (name) => Args(name),
  });
  const apollo = useApollo(rules, [Root, ...resolvers], { typeDefs, ...config });
  const send: Peer['send'] = async (name, input, headers) => {
    const query =
      name === 'count'
        ? `${operation} ${wrap(`count(count: ${(input as { count: number }).count})`)}`
        : `${operation} ($input: Input!) ${wrap(`${name}(input: $input)`)}`;
    const answer = await apollo.ask(query, { input }, headers);
    return typeof answer.result === 'object' ? { result: Object(answer.result)[name] } : answer;
  };
  return Object.assign(apollo, { send });
}

describe.each(['queries', 'mutations', 'field resolvers'] as const)('%s', (form) => {
  // Nest logs errors in its filters, which field resolvers do not run by default.
  behavesLikeARoute(usePeer(form, options), { prefix: 'input.', logsFaults: form !== 'field resolvers' });
});

describe('field resolvers with all enhancers', () => {
  behavesLikeARoute(
    usePeer('field resolvers', options, { fieldResolverEnhancers: ['guards', 'interceptors', 'filters'] }),
    { prefix: 'input.' },
  );
});

describe.each(['queries', 'field resolvers'] as const)('validationPipe on %s', (form) => {
  const peer = usePeer(form, { validationPipe: { transform: true } });

  it("checks once, and answers in the driver's form for that pipe", async () => {
    expect((await peer.send('legacy', { email: good.email })).result).toMatch(/^Legacy/);
    expect(takeAsked(peer)).toEqual([good.email]);
    expect((await peer.send('legacy', { email: 'x' })).error).toMatchObject({
      code: 'BAD_REQUEST',
      originalError: { message: ['email must be an email'] },
    });
  });
});
