import { Injectable, NotFoundException } from '@nestjs/common';
import { InjectRepository } from '@nestjs/typeorm';
import { attached, Validated } from 'nestjs-rules';
import { Repository } from 'typeorm';
import { Audited } from '../audit/audited.aspect.js';
import type { Product } from '../products/product.entity.js';
import { Order, type OrderLine } from './order.entity.js';
import { PlaceOrder, type PlaceOrderLine } from './place-order.dto.js';

function priced(line: PlaceOrderLine): OrderLine {
  const { priceCents } = attached(line, 'productId') as Product;
  return { productId: line.productId, quantity: line.quantity, priceCents };
}

@Injectable()
export class OrdersService {
  constructor(@InjectRepository(Order) private readonly orders: Repository<Order>) {}

  /** Validates here rather than on the route, so that a job or a script that places orders is held to the same rules. */
  @Validated()
  @Audited('orders.place')
  async place({ userId, lines }: PlaceOrder): Promise<Order> {
    const order = this.orders.create({ userId, lines: lines.map(priced) });
    await this.orders.insert(order);
    return order;
  }

  async get(id: number): Promise<Order> {
    const order = await this.orders.findOneBy({ id });
    if (!order) throw new NotFoundException(`There is no order ${id}`);
    return order;
  }
}
