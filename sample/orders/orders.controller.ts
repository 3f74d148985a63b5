import { Body, Controller, Get, Param, Post } from '@nestjs/common';
import { Integer, UseRules } from 'nestjs-rules';
import { idRange } from '../common/rules.js';
import type { Order } from './order.entity.js';
import { OrdersService } from './orders.service.js';

@Controller('orders')
export class OrdersController {
  constructor(private readonly orders: OrdersService) {}

  @Post()
  place(@Body() input: unknown): Promise<Order> {
    return this.orders.place(input);
  }

  @Get(':id')
  get(@Param('id') @UseRules(Integer(), idRange) id: number): Promise<Order> {
    return this.orders.get(id);
  }
}
