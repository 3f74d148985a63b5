import { ValidatedBy } from 'nestjs-rules';
import { productId } from '../common/rules.js';
import { ProductDetails } from './product-details.dto.js';
import { ProductIdFree } from './product-id-free.validator.js';

export class CreateProduct extends ProductDetails {
  @productId @ValidatedBy(ProductIdFree) id!: string;
}
