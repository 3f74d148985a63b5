import { Integer, Range, Size, Valid, ValidatedBy } from 'nestjs-rules';
import { idRange, productId } from '../common/rules.js';
import { ProductExists } from '../products/product-exists.validator.js';
import { UserExists } from '../users/user-exists.validator.js';

export class PlaceOrderLine {
  @productId @ValidatedBy(ProductExists) productId!: string;
  @Integer() @Range('[1,999]') quantity: number = 1;
}

export class PlaceOrder {
  @Integer() @idRange @ValidatedBy(UserExists) userId!: number;
  @Size({ min: 1, max: 100 }) @Valid(() => PlaceOrderLine) lines!: PlaceOrderLine[];
}
