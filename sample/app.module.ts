import { forwardRef, Module } from '@nestjs/common';
import { hashSecret, RulesModule } from 'nestjs-rules';
import { TypeOrmLookup } from 'nestjs-rules/typeorm';
import { AdminSecret } from './admin/admin-secret.js';
import { AdminModule } from './admin/admin.module.js';
import { messages } from './common/messages.js';
import { DatabaseModule } from './database/database.module.js';
import { LocalImportsModule } from './imports/local-imports.module.js';
import { QueuedImportsModule } from './imports/queued-imports.module.js';
import { OrdersModule } from './orders/orders.module.js';
import { ProductsModule } from './products/products.module.js';
import { UsersModule } from './users/users.module.js';

@Module({
  imports: [
    RulesModule.forRootAsync({
      imports: [AdminModule],
      inject: [AdminSecret],
      useFactory: async ({ value }: AdminSecret) => ({
        lookup: TypeOrmLookup,
        locale: 'auto',
        messages,
        clients: { admin: { secretHash: await hashSecret(value) } },
      }),
    }),
    DatabaseModule,
    AdminModule,
    UsersModule,
    ProductsModule,
    OrdersModule,
    // Chosen when the application is made, as the other settings are, rather than when this file is loaded.
    forwardRef(() => (process.env.REDIS_URL ? QueuedImportsModule : LocalImportsModule)),
  ],
})
export class AppModule {}
