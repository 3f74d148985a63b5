import { Body, Controller, Post } from '@nestjs/common';
import {
  NotBlank,
  Positive,
  RuleValidator,
  ValidatedBy,
  type RuleContext,
  type Validator,
} from 'nestjs-rules';
import { useApp } from '../support/application.js';

class Stock {
  count = async (sku: string) => (sku === 'tea' ? 3 : 0);
}

@RuleValidator({ name: 'inStock', message: 'only {left} left' })
class InStock implements Validator<number> {
  constructor(private readonly stock: Stock) {}

  async validate(quantity: number, context: RuleContext<Line>) {
    const left = await this.stock.count(context.parent.sku);
    return quantity <= left || context.fail({ params: { left } });
  }
}

class Line {
  @NotBlank() sku!: string;
  @Positive() @ValidatedBy(InStock) quantity!: number;
}

@Controller()
class Lines {
  @Post() add(@Body() line: Line) {
    return line;
  }
}

const app = useApp('express', { controllers: [Lines], providers: [InStock, Stock] });

it('carries what it found into the message', async () => {
  await app.http.post('/').send({ sku: 'tea', quantity: 3 }).expect(201);
  expect((await app.http.post('/').send({ sku: 'tea', quantity: 9 })).body.message).toEqual(['only 3 left']);
});
