import { Module } from '@nestjs/common';
import { TypeOrmModule } from '@nestjs/typeorm';
import { CarrierModule } from '../carrier/carrier.module.js';
import { OrderLimit } from './order-limit.validator.js';
import { Order } from './order.entity.js';
import { OrdersController } from './orders.controller.js';
import { OrdersService } from './orders.service.js';

@Module({
  imports: [TypeOrmModule.forFeature([Order]), CarrierModule],
  controllers: [OrdersController],
  providers: [OrdersService, OrderLimit],
})
export class OrdersModule {}
