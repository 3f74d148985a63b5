import {
  AllOf,
  AssertTrue,
  Compare,
  DateFormat,
  Email,
  Empty,
  ExactlyOne,
  Field,
  FutureOrPresent,
  Integer,
  NotBlank,
  NotEmpty,
  Omittable,
  OneOf,
  Pattern,
  Phone,
  Positive,
  PositiveOrZero,
  Rules,
  Satisfies,
  Size,
  Trim,
  When,
} from 'nestjs-rules';
import { faultsOf } from './faults.js';

class Account {
  @OneOf(['person', 'company']) kind!: string;

  @When(Field('kind', OneOf(['company'])), NotBlank())
  @Omittable()
  @Size({ max: 20 })
  taxId?: string;
}

class Trip {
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

@ExactlyOne(['email', 'phone'])
@Satisfies((booking: Booking) => booking.children <= booking.adults * 4, {
  path: 'children',
  message: 'too many {label}',
})
class Booking {
  @Omittable() @Email() email?: string;
  @Omittable() @Phone() phone?: string;
  @Positive() adults!: number;
  @PositiveOrZero() children!: number;

  @AssertTrue({ message: 'a room holds at most six' })
  get fits(): boolean {
    return this.adults + this.children <= 6;
  }
}

const Username = AllOf(Trim(), NotBlank(), Size('[3,20]'), Pattern(/\w+/));
const Zip = AllOf(Size('[5,5]'), Integer(), { code: 'zip', message: '{label} must be five digits' });

class Member {
  @Username name!: string;
  @Zip zip!: string;
}

it.each([
  [Account, { kind: 'person' }, []],
  [Account, { kind: 'company' }, ['taxId: required']],
  [Trip, { end: '' }, []],
  [Trip, { end: '2001-01-01' }, ['end: futureOrPresent']],
  [Trip, { begin: '2999-01-02', end: '2999-01-01' }, ['end: compare']],
  [Booking, { adults: 1, children: 0 }, [': exactlyOne']],
  [Booking, { email: 'a@example.com', adults: 1, children: 5 }, ['children: satisfies']],
  [Booking, { email: 'a@example.com', adults: 4, children: 3 }, ['fits: assertTrue']],
  [Member, { name: ' ada ', zip: '12345' }, []],
  [Member, { name: 'a', zip: '1234x' }, ['name: size', 'zip: zip']],
])('%p judges %j', (type, input, faults) => expect(faultsOf(type, input)).toEqual(faults));
