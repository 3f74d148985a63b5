import { InjectRepository } from '@nestjs/typeorm';
import { type RuleContext, RuleValidator, type Validator } from 'nestjs-rules';
import { Repository } from 'typeorm';
import { Order } from './order.entity.js';

/** A soft limit: no constraint backs it, so orders placed at the same moment can all pass. */
@RuleValidator({ name: 'orderLimit', message: 'a user may have at most {max} orders' })
export class OrderLimit implements Validator<number> {
  constructor(@InjectRepository(Order) private readonly orders: Repository<Order>) {}

  async validate(userId: number, { params }: RuleContext): Promise<boolean> {
    return (await this.orders.countBy({ userId })) < params.max;
  }
}
