import { Module } from '@nestjs/common';
import { APP_FILTER } from '@nestjs/core';
import { TypeOrmModule, type TypeOrmModuleOptions } from '@nestjs/typeorm';
import { DuplicateRowFilter } from './duplicate-row.filter.js';
import { CreateShop } from './migrations/create-shop.js';

function databaseOptions(): TypeOrmModuleOptions {
  const url = process.env.DATABASE_URL;
  const schema = { autoLoadEntities: true, migrations: [CreateShop], migrationsRun: true };
  return url ? { type: 'postgres', url, ...schema } : { type: 'sqljs', ...schema };
}

@Module({
  imports: [TypeOrmModule.forRootAsync({ useFactory: databaseOptions })],
  providers: [{ provide: APP_FILTER, useClass: DuplicateRowFilter }],
})
export class DatabaseModule {}
