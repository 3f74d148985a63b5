import { deepStrictEqual } from 'node:assert';
import { Body, Controller, Module, Post, ValidationPipe } from '@nestjs/common';
import { APP_PIPE } from '@nestjs/core';
import { Type } from 'class-transformer';
import { IsEmail, IsInt, ValidateNested } from 'class-validator';
import { RulesModule } from 'nestjs-rules';
import { call, withApplication } from '../src/scenario';

class Line {
  @IsInt() count!: number;
}

class Order {
  @IsEmail() email!: string;
  @ValidateNested() @Type(() => Line) lines!: Line[];
}

@Controller()
class OrdersController {
  @Post()
  create(@Body() order: Order): unknown[] {
    return [order, order.lines[0] instanceof Line];
  }
}

const options = { whitelist: true, transform: true };

@Module({
  controllers: [OrdersController],
  providers: [{ provide: APP_PIPE, useValue: new ValidationPipe(options) }],
})
class Before {}

@Module({ controllers: [OrdersController], imports: [RulesModule.forRoot({ validationPipe: options })] })
class After {}

const bodies = [
  { email: 'a@example.com', lines: [{ count: 1, more: 1 }] },
  { email: 'nope', lines: [{ count: 0.5 }] },
];

/** With `validationPipe`, the application answers as it did with Nest's own pipe. */
export async function checkValidationPipe(): Promise<void> {
  const ask = (url: string) => Promise.all(bodies.map((body) => call(url, body)));
  const expected = await withApplication(Before, ask);
  deepStrictEqual(
    expected.map(([status]) => status),
    [201, 400],
  );
  deepStrictEqual(await withApplication(After, ask), expected);
}
