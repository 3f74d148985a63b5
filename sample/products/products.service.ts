import { Injectable, NotFoundException } from '@nestjs/common';
import { InjectRepository } from '@nestjs/typeorm';
import { RulesService } from 'nestjs-rules';
import { Repository } from 'typeorm';
import { Audited } from '../audit/audited.aspect.js';
import { CreateProduct } from './create-product.dto.js';
import type { ProductDetails } from './product-details.dto.js';
import { Product } from './product.entity.js';

@Injectable()
export class ProductsService {
  constructor(
    @InjectRepository(Product) private readonly products: Repository<Product>,
    private readonly rules: RulesService,
  ) {}

  async create(details: CreateProduct): Promise<Product> {
    const product = this.products.create(details);
    // `save` would overwrite a product that took this id after the rule looked.
    await this.rules.catchUnique(CreateProduct, details, () => this.products.insert(product));
    return product;
  }

  list(limit: number, offset: number): Promise<Product[]> {
    return this.products.find({ order: { id: 'ASC' }, take: limit, skip: offset });
  }

  async get(id: string): Promise<Product> {
    const product = await this.products.findOneBy({ id });
    if (!product) throw new NotFoundException(`There is no product ${id}`);
    return product;
  }

  @Audited('products.update')
  async update(id: string, changes: Partial<ProductDetails>): Promise<Product> {
    // TypeORM refuses an update that sets nothing.
    if (Object.keys(changes).length > 0) await this.products.update({ id }, changes);
    return this.get(id);
  }
}
