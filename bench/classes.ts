import {
  Compare,
  DateFormat,
  Email,
  Empty,
  Field,
  FutureOrPresent,
  Integer,
  NotBlank,
  NotEmpty,
  NotNull,
  Omittable,
  OneOf,
  Pattern,
  Positive,
  Range,
  Rules,
  Size,
  Valid,
} from 'nestjs-rules';
import { CURRENCIES, SKU, TRIP_KINDS, ZIP } from './bodies.js';

export class User {
  @Size({ min: 1, max: 40 }) name!: string;
  @Email() email!: string;
  @Omittable() @Integer() @Range({ min: 18, max: 130 }) age?: number;
}

class Address {
  @Size({ min: 1, max: 80 }) street!: string;
  @Size({ min: 1, max: 40 }) city!: string;
  @Pattern(ZIP) zip!: string;
}

class Line {
  @Pattern(SKU) sku!: string;
  @Integer() @Range({ min: 1, max: 999 }) quantity!: number;
  @Positive() price!: number;
}

export class Order {
  @Valid() customer!: User;
  @Valid() address!: Address;
  @OneOf(CURRENCIES) currency!: string;
  @NotNull() express!: boolean;
  @Size({ min: 1, max: 1000 }) @Valid(() => Line) lines!: Line[];
}

export class Trip {
  @OneOf(TRIP_KINDS) kind!: string;

  @Rules({
    conditions: { business: Field('kind', OneOf(['business'])) },
    conclusions: { given: NotBlank() },
    logic: [{ condition: 'business', conclusion: 'given' }],
  })
  company?: string;

  @Omittable() @DateFormat('yyyy-MM-dd') begin?: string;

  @Rules({
    label: 'End date',
    conditions: { blank: Empty(), hasBegin: Field('begin', NotEmpty()) },
    conclusions: {
      format: DateFormat('yyyy-MM-dd'),
      ahead: FutureOrPresent(),
      after: Compare('>=', 'begin', { as: 'date' }),
    },
    logic: [
      { conclusion: 'blank', onSuccess: 'pass', onFailure: 'next' },
      { conclusion: 'format && ahead' },
      { condition: 'hasBegin', conclusion: 'after', message: '{label} must not be before the start' },
    ],
  })
  end?: string;
}
