import { setImmediate as nextTurn } from 'node:timers/promises';
import { Body, Controller, Inject, Module, Post, Scope } from '@nestjs/common';
import { REQUEST } from '@nestjs/core';
import {
  attached,
  Positive,
  type RuleContext,
  RulesModule,
  RulesService,
  RuleValidator,
  ValidatedBy,
} from 'nestjs-rules';

interface Request {
  headers: Record<string, string>;
}

/** Reports, or attaches, all that it was told of the request, after others have had their turn. */
async function witness(value: string, context: RuleContext, scoped?: Request): Promise<boolean> {
  const { signal } = context;
  await nextTurn();
  signal.throwIfAborted();
  const request = context.request as Request;
  const seen = [request.headers['x-id'], (scoped ?? request).headers['x-id'], context.locale].join();
  context.attach(seen);
  return value === 'good' || context.fail({ params: { seen } });
}

@RuleValidator({ name: 'shared' })
class Shared {
  validate(value: string, context: RuleContext) {
    return witness(value, context);
  }
}

@RuleValidator({ name: 'scoped', scope: Scope.REQUEST })
class Scoped {
  constructor(@Inject(REQUEST) private readonly request: Request) {}

  validate(value: string, context: RuleContext) {
    return witness(value, context, this.request);
  }
}

class Plain {
  @Positive() id!: number;
}

class WithShared {
  @ValidatedBy(Shared) value!: string;
}

class WithScoped {
  @ValidatedBy(Scoped) value!: string;
}

@Controller()
class Routes {
  constructor(private readonly rules: RulesService) {}

  @Post('plain') plain(@Body() body: Plain) {
    return body;
  }
  @Post('shared') shared(@Body() body: WithShared) {
    return { seen: attached(body, 'value') };
  }
  @Post('scoped') scoped(@Body() body: WithScoped) {
    return { seen: attached(body, 'value') };
  }
  @Post('service') async service(@Body() body: object) {
    await nextTurn();
    return { seen: attached(await this.rules.assert(WithScoped, body), 'value') };
  }
}

@Module({
  imports: [RulesModule.forRoot({ locale: 'auto', unknown: 'reject' })],
  controllers: [Routes],
  providers: [Shared, Scoped],
})
export class AppModule {}
