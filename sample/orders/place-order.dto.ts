import { Exists, Integer, Range, Size, Valid, ValidatedBy } from 'nestjs-rules';
import { idRange, productId } from '../common/rules.js';
import { Product } from '../products/product.entity.js';
import { User } from '../users/user.entity.js';
import { OrderLimit } from './order-limit.validator.js';

export class PlaceOrderLine {
  @productId @Exists(Product, { attach: true }) productId!: string;
  @Integer() @Range('[1,999]') quantity: number = 1;
}

export class PlaceOrder {
  @Integer() @idRange @Exists(User) @ValidatedBy(OrderLimit, { params: { max: 10 } }) userId!: number;
  @Size({ min: 1, max: 100 }) @Valid(() => PlaceOrderLine) lines!: PlaceOrderLine[];
}
