import { Each, Email, NotBlank, Nullable, Positive, Valid } from 'nestjs-rules';
import { faultsOf } from './faults.js';

class Customer {
  @NotBlank() name!: string;
}
class Line {
  @Positive() count!: number;
}
class Card {
  @NotBlank() number!: string;
}
class Cash {
  @Positive() given!: number;
}

class Order {
  @Valid() customer!: Customer;
  @Valid(() => Line) lines!: Line[]; // also Set<Line> and Map<string, Line>
  @Valid(() => Line, { record: true }) bySku!: Record<string, Line>;
  @Valid({ by: 'kind', types: { card: Card, cash: () => Cash } }) payment!: Card | Cash;
  @Nullable() @Valid(() => [Line]) returns!: Line[] | null; // a union hides the array, so say it
  @Valid(() => String) @Each(Email()) copyTo!: string[];
}

it('checks every kind of nesting', () => {
  const bad = { count: 0 };
  const order = {
    customer: {},
    lines: [bad],
    bySku: { tea: bad },
    payment: { kind: 'cash' },
    returns: [bad],
    copyTo: ['x'],
  };
  expect(faultsOf(Order, order)).toEqual([
    'customer.name: required',
    'lines[0].count: positive',
    'bySku.tea.count: positive',
    'payment.given: required',
    'returns[0].count: positive',
    'copyTo[0]: email',
  ]);
});
