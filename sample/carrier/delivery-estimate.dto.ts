import { Integer, Range } from 'nestjs-rules';

export class DeliveryEstimate {
  @Integer() @Range('[0,365]') days!: number;
}
