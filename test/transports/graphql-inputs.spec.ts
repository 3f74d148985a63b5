import { ApolloDriver } from '@nestjs/apollo';
import { Args, Field, GraphQLModule, ID, InputType, Query, Resolver } from '@nestjs/graphql';
import { NotBlank, Positive, UseRules, Valid } from 'nestjs-rules';
import { startUpError } from '../support/application.js';
import { useApollo } from './apollo.js';

@InputType()
class Line {
  @Field() @NotBlank() sku!: string;
}

@InputType()
class Order {
  @Field(() => [Line]) @Valid(() => Line) lines!: Line[];
}

@Resolver()
class Orders {
  @Query(() => String) order(@Args('order') order: Order) {
    return order.lines[0].sku;
  }
  @Query(() => String) byId(@Args('id', { type: () => ID }) @UseRules(Positive()) id: number) {
    return typeof id;
  }
}

describe('a resolver', () => {
  const apollo = useApollo({}, [Orders]);

  it('has its nested inputs checked', async () => {
    expect(await apollo.ask('{ order(order: { lines: [{ sku: " " }] }) }')).toMatchObject({
      error: { errors: [{ path: 'order.lines[0].sku' }] },
    });
  });

  it('gets an ID with rules as its declared type', async () => {
    expect(await apollo.ask('{ byId(id: 5) }')).toEqual({ result: 'number' });
    expect(await apollo.ask('{ byId(id: "-5") }')).toMatchObject({
      error: { errors: [{ code: 'positive' }] },
    });
  });
});

it('an input whose nested rules nothing would check stops start-up', async () => {
  @InputType()
  class Basket {
    @Field(() => [Line]) lines!: Line[];
  }
  @InputType()
  class Visit {
    @Field(() => Basket) basket!: Basket;
  }
  @Resolver()
  class Visits {
    @Query(() => String) visit(@Args('visit') _visit: Visit) {}
  }
  const imports = [GraphQLModule.forRoot({ driver: ApolloDriver, autoSchemaFile: true, playground: false })];
  expect((await startUpError({ imports, providers: [Visits] }))?.message).toBe(
    'Basket.lines: nothing would check the rules of Line. Add @Valid(() => Line).',
  );
});
