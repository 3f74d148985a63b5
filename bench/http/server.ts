// `server.js <platform> <bare | rules>` listens on loopback, and tells its CPU time whenever it is asked.
import 'reflect-metadata';
import { Body, Controller, Module, Post, UsePipes, ValidationPipe } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { ExpressAdapter } from '@nestjs/platform-express';
import { FastifyAdapter } from '@nestjs/platform-fastify';
import { AtLeastOne, RulesModule, RuleValidator, UseRules, ValidatedBy, type Validator } from 'nestjs-rules';
import { Order } from '../classes.js';
import { Order as PipeOrder, PIPE_OPTIONS } from '../contenders/validation-pipe.js';

@RuleValidator({ name: 'traded' })
class Traded implements Validator<string> {
  async validate(currency: string) {
    return currency !== 'XXX';
  }
}

class TradedOrder extends Order {
  @ValidatedBy(Traded) declare currency: string;
}

type Lines = { lines: unknown[] };
const answer = ({ lines }: Lines) => ({ count: lines.length });

@Controller()
class Unchecked {
  @Post('unchecked') unchecked(@Body() order: Lines) {
    return answer(order);
  }
}

@Controller()
class WithPipe {
  @Post('pipe') @UsePipes(new ValidationPipe(PIPE_OPTIONS)) pipe(@Body() order: PipeOrder) {
    return answer(order);
  }
}

@Controller()
class WithRules {
  @Post('class') byClass(@Body() order: Order) {
    return answer(order);
  }
  @Post('use-rules') useRules(@Body() @UseRules(AtLeastOne(['customer', 'address'])) order: Order) {
    return answer(order);
  }
  @Post('injected') injected(@Body() order: TradedOrder) {
    return answer(order);
  }
}

const [platform, kind] = process.argv.slice(2);

@Module(
  kind === 'rules'
    ? { imports: [RulesModule.forRoot()], controllers: [Unchecked, WithRules], providers: [Traded] }
    : { controllers: [Unchecked, WithPipe] },
)
class AppModule {}

const adapter = platform === 'express' ? new ExpressAdapter() : new FastifyAdapter();
const app = await NestFactory.create(AppModule, adapter, { logger: ['error'] });
await app.listen(0, '127.0.0.1');
process.on('message', () => process.send!(process.cpuUsage()));
process.on('disconnect', () => process.exit());
process.send!(await app.getUrl());
