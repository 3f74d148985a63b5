import { Integer, NotBlank, Range, Size } from 'nestjs-rules';
import { Printable } from '../common/rules.js';

export class ProductDetails {
  @NotBlank() @Size({ max: 80 }) @Printable() name!: string;
  @Integer() @Range('(0,100000000]') priceCents!: number;
}
