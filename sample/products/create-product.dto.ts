import { Unique } from 'nestjs-rules';
import { productId } from '../common/rules.js';
import { ProductDetails } from './product-details.dto.js';
import { Product } from './product.entity.js';

export class CreateProduct extends ProductDetails {
  @productId @Unique(Product) id!: string;
}
