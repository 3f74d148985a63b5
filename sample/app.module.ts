import { Module } from '@nestjs/common';
import { RulesModule } from 'nestjs-rules';
import { DatabaseModule } from './database/database.module.js';
import { OrdersModule } from './orders/orders.module.js';
import { ProductsModule } from './products/products.module.js';
import { UsersModule } from './users/users.module.js';

@Module({ imports: [RulesModule.forRoot(), DatabaseModule, UsersModule, ProductsModule, OrdersModule] })
export class AppModule {}
