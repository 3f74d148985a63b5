import { Body, Controller, Get, Param, Patch, Post, Query } from '@nestjs/common';
import { Integer, Omittable, Range, UseRules } from 'nestjs-rules';
import { productId } from '../common/rules.js';
import { CreateProduct } from './create-product.dto.js';
import { ProductDetails } from './product-details.dto.js';
import type { Product } from './product.entity.js';
import { ProductsService } from './products.service.js';

@Controller('products')
export class ProductsController {
  constructor(private readonly products: ProductsService) {}

  @Post()
  create(@Body() product: CreateProduct): Promise<Product> {
    return this.products.create(product);
  }

  @Get()
  list(
    @Query('limit') @UseRules(Omittable(), Integer(), Range('[1,100]')) limit: number = 20,
    @Query('offset') @UseRules(Omittable(), Integer(), Range('[0,1000000]')) offset: number = 0,
  ): Promise<Product[]> {
    return this.products.list(limit, offset);
  }

  @Get(':id')
  get(@Param('id') @UseRules(productId) id: string): Promise<Product> {
    return this.products.get(id);
  }

  @Patch(':id')
  update(
    @Param('id') @UseRules(productId) id: string,
    @Body() @UseRules({ partial: true, unknown: 'reject' }) changes: ProductDetails,
  ): Promise<Product> {
    return this.products.update(id, changes);
  }
}
