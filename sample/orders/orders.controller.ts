import { Body, Controller, Get, Param, Post } from '@nestjs/common';
import { Integer, InterfaceSwitch, UseRules } from 'nestjs-rules';
import { Carrier } from '../carrier/carrier.js';
import type { DeliveryEstimate } from '../carrier/delivery-estimate.dto.js';
import { idRange } from '../common/rules.js';
import type { Order } from './order.entity.js';
import { OrdersService } from './orders.service.js';
import type { PlaceOrder } from './place-order.dto.js';

@Controller('orders')
export class OrdersController {
  constructor(
    private readonly orders: OrdersService,
    private readonly carrier: Carrier,
  ) {}

  @Post()
  @InterfaceSwitch('orders.place')
  place(@Body() input: unknown): Promise<Order> {
    // The service checks it. Typing the parameter would have the route ask the database as well.
    return this.orders.place(input as PlaceOrder);
  }

  @Get(':id')
  get(@Param('id') @UseRules(Integer(), idRange) id: number): Promise<Order> {
    return this.orders.get(id);
  }

  @Get(':id/delivery')
  async delivery(@Param('id') @UseRules(Integer(), idRange) id: number): Promise<DeliveryEstimate> {
    const { lines } = await this.orders.get(id);
    return this.carrier.estimate(lines.reduce((items, { quantity }) => items + quantity, 0));
  }
}
