import { Email, Integer, Min, NotNull, OneOf, Past, Positive, Range, Size, Unique } from 'nestjs-rules';
import { PLANS } from './rows.js';

export class Customer {
  @Integer() @Positive() id!: number;
  @Size({ min: 2, max: 80 }) name!: string;
  @Email() email!: string;
  @Integer() @Range({ min: 1, max: 500 }) seats!: number;
  @Min(0) balance!: number;
  @NotNull() active!: boolean;
  @Past() joined!: Date;
  @OneOf(PLANS) plan!: string;
}

export class UniqueCustomer extends Customer {
  @Unique('customers') declare email: string;
}
