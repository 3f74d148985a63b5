import { Module } from '@nestjs/common';
import { TypeOrmModule, type TypeOrmModuleOptions } from '@nestjs/typeorm';
import { AddImportedBatches } from './migrations/add-imported-batches.js';
import { CreateShop } from './migrations/create-shop.js';

function databaseOptions(): TypeOrmModuleOptions {
  const url = process.env.DATABASE_URL;
  const schema = {
    autoLoadEntities: true,
    migrations: [CreateShop, AddImportedBatches],
    migrationsRun: true,
  };
  return url ? { type: 'postgres', url, ...schema } : { type: 'sqljs', ...schema };
}

@Module({
  imports: [TypeOrmModule.forRootAsync({ useFactory: databaseOptions })],
})
export class DatabaseModule {}
