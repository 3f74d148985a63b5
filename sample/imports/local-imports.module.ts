import { Module } from '@nestjs/common';
import { TypeOrmModule } from '@nestjs/typeorm';
import { RulesImportModule } from 'nestjs-rules/import';
import { Product } from '../products/product.entity.js';
import { LocalProductImports } from './local-product-imports.js';
import { ProductImportsController } from './product-imports.controller.js';
import { ProductImports } from './product-imports.js';

@Module({
  imports: [RulesImportModule, TypeOrmModule.forFeature([Product])],
  controllers: [ProductImportsController],
  providers: [{ provide: ProductImports, useClass: LocalProductImports }],
})
export class LocalImportsModule {}
