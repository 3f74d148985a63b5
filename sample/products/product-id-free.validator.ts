import { InjectRepository } from '@nestjs/typeorm';
import { RuleValidator, type Validator } from 'nestjs-rules';
import { Repository } from 'typeorm';
import { Product } from './product.entity.js';

@RuleValidator({ name: 'productIdFree', message: '{label} already belongs to another product' })
export class ProductIdFree implements Validator<string> {
  constructor(@InjectRepository(Product) private readonly products: Repository<Product>) {}

  async validate(id: string): Promise<boolean> {
    return !(await this.products.existsBy({ id }));
  }
}
