import { Body, Controller, Get, Param, Post } from '@nestjs/common';
import { ApiBody } from '@nestjs/swagger';
import { Integer, InterfaceSwitch, NotNull, UseRules } from 'nestjs-rules';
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
  @ApiBody({
    schema: { type: 'object', example: { userId: 1, lines: [{ productId: 'oolong', quantity: 2 }] } },
  })
  place(@Body() @UseRules(NotNull()) input: unknown): Promise<Order> {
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
