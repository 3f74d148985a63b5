import { InjectRepository } from '@nestjs/typeorm';
import { type RuleContext, RuleValidator, type Validator } from 'nestjs-rules';
import { In, Repository } from 'typeorm';
import { Product } from './product.entity.js';

/** Looks up all the lines of an order in one query, and attaches the rows so that nobody loads them again. */
@RuleValidator({ name: 'productExists', message: '{label} is not a known product' })
export class ProductExists implements Validator<string> {
  constructor(@InjectRepository(Product) private readonly products: Repository<Product>) {}

  async validateBatch(ids: string[], contexts: RuleContext[]): Promise<boolean[]> {
    const found = await this.products.findBy({ id: In([...new Set(ids)]) });
    const byId = new Map(found.map((product) => [product.id, product]));
    return ids.map((id, index) => {
      const product = byId.get(id);
      if (product) contexts[index].attach(product);
      return product !== undefined;
    });
  }
}
