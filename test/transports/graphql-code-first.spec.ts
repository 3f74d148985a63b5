import {
  Args,
  ArgsType,
  Context,
  Field,
  ID,
  InputType,
  Int,
  Mutation,
  ObjectType,
  Parent,
  Query,
  ResolveField,
  Resolver,
  Subscription,
} from '@nestjs/graphql';
import { createClient } from 'graphql-ws';
import { Max, NotBlank, Nullable, Omittable, Past, RequireClient, UseRules } from 'nestjs-rules';
import { WebSocket } from 'ws';
import { useApollo } from './apollo.js';
import { credentials, describeValue, type Headers, options } from './fixtures.js';
import { faultsIn } from './shared-cases.js';

@InputType()
class NoteInput {
  @Field() @NotBlank() title!: string;
  @Field({ nullable: true }) body?: string;
  @Field({ nullable: true }) @Omittable() @Past() at?: Date;
}

@ArgsType()
class Page {
  @Field(() => Int) @Max(50) take: number = 10;
  @Field({ nullable: true }) after?: string;
}

@ObjectType()
class Note {
  @Field() @NotBlank() title!: string;
}

const show = (value: unknown) =>
  typeof value === 'object' && value !== null ? describeValue(value) : String(value);

@Resolver(() => Note)
class Notes {
  @Query(() => Note) note() {
    return { title: '' };
  }

  @Query(() => String) page(@Args() page: Page, @Context() _context: object) {
    return show(page);
  }

  @Query(() => String) byId(@Args('id', { type: () => ID }) id: number) {
    return typeof id;
  }

  @Query(() => String) limit(
    @Args('limit', { type: () => Int, nullable: true }) @UseRules(Max(5)) limit?: number,
  ) {
    return show(limit);
  }

  @Query(() => String) clear(
    @Args('limit', { type: () => Int, nullable: true }) @UseRules(Nullable(), Max(5)) limit?: number,
  ) {
    return show(limit);
  }

  @Mutation(() => String) draft(@Args('note', { nullable: true }) note?: NoteInput) {
    return show(note);
  }

  @Mutation(() => String) union(
    @Args('note', { type: () => NoteInput, nullable: true }) note: NoteInput | null,
  ) {
    return show(note);
  }

  @Mutation(() => String) many(
    @Args('notes', { type: () => [NoteInput], nullable: 'items' }) notes: (NoteInput | null)[],
  ) {
    return notes.map(show).join();
  }

  @ResolveField(() => String) excerpt(@Parent() note: Note, @Args() page: Page) {
    return `${show(note)} ${page.take}`;
  }

  @Subscription(() => String)
  @RequireClient('crm')
  async *ticks(@Args() page: Page) {
    yield { ticks: show(page) };
  }
}

@Resolver()
class Made {
  @Query(() => Int) @RequireClient('crm') made(@Args('n', { type: () => Int }) @UseRules(Max(5)) n: number) {
    return n;
  }
}

const apollo = useApollo(options, [Notes, { provide: 'made', useFactory: () => new Made() }], {
  subscriptions: { 'graphql-ws': true },
});
const resultOf = async (query: string) => (await apollo.ask(query)).result;
const faultsOf = async (query: string) => faultsIn(await apollo.ask(query));

it('binds whole arguments, and keeps fields that have no rules', async () => {
  expect(await resultOf('{ page(after: "x") }')).toBe('Page {"take":10,"after":"x"}');
  expect(
    await resultOf('mutation { draft(note: { title: "a", body: "b", at: "2020-01-01T00:00:00Z" }) }'),
  ).toBe('NoteInput {"title":"a","at":"2020-01-01T00:00:00.000Z","body":"b"}');
});

it('answers with a code and the violations in the extensions', async () => {
  expect((await apollo.ask('{ page(take: 51) }')).error).toMatchObject({
    code: 'BAD_USER_INPUT',
    statusCode: 400,
    errors: [{ path: 'take', code: 'max' }],
  });
});

it('leaves the type of a scalar to the schema', async () => {
  expect(await resultOf('{ byId(id: 5) }')).toBe('string');
});

it('leaves a nullable argument that was left out undefined', async () => {
  expect(await resultOf('{ limit }')).toBe('undefined');
  expect(await resultOf('mutation { draft }')).toBe('undefined');
  expect(await faultsOf('{ limit(limit: 6) }')).toEqual(['limit:max']);
});

it('lets null past rules only with Nullable', async () => {
  expect(await resultOf('mutation { draft(note: null) }')).toBe('null');
  expect(await faultsOf('{ limit(limit: null) }')).toEqual(['limit:required']);
  expect(await resultOf('{ clear(limit: null) }')).toBe('null');
});

it("takes the class of a list's items, or of a union, from the schema", async () => {
  expect(await resultOf('mutation { many(notes: [{ title: "a" }, null]) }')).toBe(
    'NoteInput {"title":"a"},null',
  );
  expect(await faultsOf('mutation { many(notes: [{ title: "a" }, { title: "" }]) }')).toEqual([
    'notes[1].title:notBlank',
  ]);
  expect(await faultsOf('mutation { union(note: { title: "" }) }')).toEqual(['note.title:notBlank']);
});

it("checks a field's arguments, and not its parent", async () => {
  expect(await resultOf('{ note { excerpt } }')).toEqual({ excerpt: 'Object {"title":""} 10' });
  expect(await faultsOf('{ note { excerpt(take: 51) } }')).toEqual(['take:max']);
});

it('covers a resolver from a factory', async () => {
  expect((await apollo.ask('{ made(n: 6) }')).error).toMatchObject({ code: 'clientUnauthorized' });
  expect(faultsIn(await apollo.ask('{ made(n: 6) }', {}, credentials('crm')))).toEqual(['n:max']);
  expect(await apollo.ask('{ made(n: 5) }', {}, credentials('crm'))).toEqual({ result: 5 });
});

describe('a subscription', () => {
  async function firstEvent(query: string, headers: Headers) {
    const client = createClient({
      url: `${(await apollo.nest.getUrl()).replace('http', 'ws')}/graphql`,
      webSocketImpl: class extends WebSocket {
        constructor(url: string, protocol: string) {
          super(url, protocol, { headers });
        }
      },
    });
    try {
      return (await client.iterate({ query }).next()).value;
    } finally {
      await client.dispose();
    }
  }

  it('gets checked arguments', async () => {
    expect(await firstEvent('subscription { ticks }', credentials('crm'))).toEqual({
      data: { ticks: 'Page {"take":10}' },
    });
  });

  it('is refused by the headers of its connection', async () => {
    expect(await firstEvent('subscription { ticks }', {})).toMatchObject({
      errors: [{ extensions: { code: 'clientUnauthorized' } }],
    });
    expect(
      await firstEvent('subscription { ticks(take: 51) }', {
        ...credentials('crm'),
        'accept-language': 'zh',
      }),
    ).toMatchObject({
      errors: [
        { message: expect.stringMatching(/\p{Script=Han}/u), extensions: { errors: [{ path: 'take' }] } },
      ],
    });
  });
});
