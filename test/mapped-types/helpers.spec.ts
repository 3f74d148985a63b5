import 'reflect-metadata';
import type { Type as Class } from '@nestjs/common';
import * as graphql from '@nestjs/graphql';
import * as nest from '@nestjs/mapped-types';
import * as swagger from '@nestjs/swagger';
import { Expose, instanceToPlain, plainToInstance, Transform, Type } from 'class-transformer';
import { IsInt, IsOptional, MaxLength } from 'class-validator';
import * as rules from 'nestjs-rules';
import {
  AssertTrue,
  AtLeastOne,
  Compare,
  createValidator,
  Email,
  Field,
  Min,
  NotBlank,
  Omittable,
  OneOf,
  Override,
  SameAs,
  Satisfies,
  Sensitive,
  Size,
  Valid,
  When,
} from 'nestjs-rules';
import { startUpError } from '../support/application.js';
import { faultsOf, valueOf, violationsOf } from '../support/results.js';

const validator = createValidator();
const faults = (type: Class, input: unknown) => faultsOf(validator.validateSync(type, input));
const bound = (type: Class, input: unknown) => ({ ...valueOf(validator.validateSync(type, input)) });

type Helpers = Pick<typeof rules, 'PartialType' | 'PickType' | 'OmitType' | 'IntersectionType'>;

/** GraphQL's helpers take only classes that are input types. */
const asInput = (type: Class) => {
  graphql.Field(() => Number)(type.prototype, 'count');
  graphql.InputType({ isAbstract: true })(type);
  return type;
};
const forGraphql = {
  PartialType: (type: Class) => graphql.PartialType(asInput(type)),
  PickType: (type: Class, keys: string[]) => graphql.PickType(asInput(type), keys),
  OmitType: (type: Class, keys: string[]) => graphql.OmitType(asInput(type), keys),
  IntersectionType: (first: Class, second: Class) =>
    graphql.IntersectionType(asInput(first), asInput(second)),
};

describe.each(
  Object.entries({
    'nestjs-rules': rules,
    '@nestjs/mapped-types': nest,
    '@nestjs/swagger': swagger,
    '@nestjs/graphql': forGraphql,
  }) as unknown as [string, Helpers][],
)('the mapped types of %s', (_, { PartialType, PickType, OmitType, IntersectionType }) => {
  class Address {
    @NotBlank() city!: string;
  }
  class Named {
    @NotBlank() name!: string;
  }
  class Create extends Named {
    @Size({ max: 5 }) declare name: string;
    @OneOf(['user', 'admin']) role = 'user';
    @Min(1) page = 1;
    @Omittable() @Valid() address?: Address;
  }
  class Contact {
    @Email() email!: string;
  }

  it('make every property optional, without defaults and without null', () => {
    class Update extends PartialType(Create) {}
    expect(bound(Update, { stray: 1 })).toStrictEqual({});
    expect(faults(Update, { name: null })).toEqual(['name:required']);
    expect(faults(Update, { name: 'too long', role: 'root', address: {} })).toEqual([
      'name:size',
      'role:oneOf',
      'address.city:required',
    ]);
  });

  it('keep declared types, and those that a default tells', () => {
    expect(faults(PartialType(Create), { name: 5, page: '2' })).toEqual(['name:type', 'page:type']);
  });

  it('pick and omit, with defaults and inherited rules', () => {
    expect(bound(PickType(Create, ['role']), { name: '' })).toStrictEqual({ role: 'user' });
    expect(faults(PickType(Create, ['name']), { name: ' ' })).toEqual(['name:notBlank']);
    expect(bound(OmitType(Create, ['name', 'role']), { name: '', role: 'x' })).toStrictEqual({ page: 1 });
  });

  it('nest in any order', () => {
    expect(bound(PickType(PartialType(Create), ['name', 'role']), {})).toStrictEqual({});
    expect(faults(PickType(PartialType(Create), ['name']), { name: ' ' })).toEqual(['name:notBlank']);
    expect(faults(PartialType(OmitType(Create, ['name'])), { name: ' ', page: 0 })).toEqual(['page:min']);
    const Mixed = OmitType(IntersectionType(PartialType(Create), Contact), ['role']);
    expect(faults(Mixed, { page: 0, role: 'x' })).toEqual(['page:min', 'email:required']);
  });

  it('nest with ours, inside and out', () => {
    for (const type of [
      rules.PickType(PartialType(Create), ['page']),
      PickType(rules.PartialType(Create), ['page']),
    ]) {
      expect(bound(type, {})).toStrictEqual({});
      expect(faults(type, { page: 0, name: '' })).toEqual(['page:min']);
    }
  });

  it('let a subclass add rules and properties, and require one again', () => {
    class Update extends PartialType(Create) {
      @Size({ min: 2 }) declare name?: string;
      @Override() @Min(5) declare page: number;
      @NotBlank() reason!: string;
    }
    expect(faults(Update, { page: 4 })).toEqual(['page:min', 'reason:required']);
    expect(faults(Update, { name: 'a', page: 5, reason: 'r' })).toEqual(['name:size']);
  });

  it('do not bring back rules that the source overrode', () => {
    class Loose extends Named {
      @Override() @Size({ max: 2 }) declare name: string;
    }
    expect(faults(PickType(Loose, ['name']), { name: ' ' })).toEqual([]);
    expect(faults(PickType(Loose, ['name']), { name: 'abc' })).toEqual(['name:size']);
  });

  it('require a shared property if one source does, and apply the rules of both', () => {
    class Long {
      @Size({ min: 3 }) name!: string;
    }
    const Both = IntersectionType(PartialType(Create), Long);
    expect([{}, { name: 'ab' }, { name: 'abcdef' }].flatMap((input) => faults(Both, input))).toEqual([
      'name:required',
      'name:size',
      'name:size',
    ]);
  });

  it('keep rules where another source only transforms the property', () => {
    class Lower {
      @Transform(({ value }) => String(value).toLowerCase()) email!: string;
    }
    const Picked = PickType(IntersectionType(Contact, Lower), ['email']);
    expect(faults(Picked, { email: 'nope' })).toEqual(['email:email']);
    expect(bound(Picked, { email: 'A@B.CO' })).toEqual({ email: 'a@b.co' });
  });

  it('skip a rule that judges absent values when a partial class gets none', () => {
    class Company {
      @When(() => true, NotBlank()) vat!: string;
    }
    expect(faults(PartialType(Company), {})).toEqual([]);
    expect(faults(PartialType(Company), { vat: '' })).toEqual(['vat:notBlank']);
  });

  it("carry class-transformer's decorators, and run no transform for a property that is left out", () => {
    class Order {
      @Expose({ name: 'order_id' }) @Transform(({ value }) => value ?? 'new') @NotBlank() id!: string;
      @Type(() => Address) addresses!: Address[];
      @Expose() home!: Address;
    }
    const Update = PartialType(Order);
    expect(bound(Update, {})).toStrictEqual({});
    expect(faults(Update, { order_id: '', addresses: [{}], home: {} })).toEqual([
      'order_id:notBlank',
      'addresses[0].city:required',
      'home.city:required',
    ]);
  });

  it("carry class-validator's decorators beside ours", () => {
    class Mixed {
      @NotBlank() @MaxLength(2) code!: string;
      @IsInt() count!: number;
      @IsOptional() @IsInt() spare?: number;
    }
    expect(faults(PartialType(Mixed), {})).toEqual([]);
    expect(faults(PartialType(Mixed), { code: 'abc', count: 1.5 })).toEqual([
      'code:maxLength',
      'count:isInt',
    ]);
    expect(faults(OmitType(Mixed, ['code']), {})).toEqual(['count:isInt']);
  });

  it('carry a getter with rules, and the methods that it calls', () => {
    class Span {
      @Min(0) from!: number;
      @Min(0) to!: number;
      @Omittable() @NotBlank() label?: string;
      @AssertTrue() get inOrder(): boolean {
        return this.length() >= 0;
      }
      length(): number {
        return this.to - this.from;
      }
    }
    expect(faults(OmitType(Span, ['label']), { from: 2, to: 1, inOrder: true })).toEqual([
      'inOrder:assertTrue',
    ]);
    expect(faults(PickType(Span, ['from']), { from: 2 })).toEqual([]);
  });

  it('stop at a rule whose sibling is gone', () => {
    class Password {
      @NotBlank() password!: string;
      @SameAs('password') again!: string;
    }
    expect(() => faults(OmitType(Password, ['password']), {})).toThrow('SameAs names "password"');
  });

  describe('and class-level rules', () => {
    @AtLeastOne(['email', 'phone'])
    class Reachable {
      @Omittable() @Email() email?: string;
      @Omittable() @NotBlank() phone?: string;
      @Omittable() @NotBlank() note?: string;
    }

    it('carry one whose fields all remain, and drop one whose fields are all gone', () => {
      expect(faults(PickType(Reachable, ['email', 'phone']), {})).toEqual([':atLeastOne']);
      expect(faults(PickType(Reachable, ['note']), {})).toEqual([]);
    });

    it('read one as the option partial does, only for the partial source', () => {
      expect(faults(PartialType(Reachable), {})).toEqual([]);
      expect(faults(PartialType(Reachable), { email: undefined, note: 'a' })).toEqual([]);
      expect(faults(IntersectionType(PartialType(Create), Reachable), {})).toEqual([':atLeastOne']);
    });

    it('stop start-up at one that has lost some fields, until the subclass overrides it', async () => {
      class ByMail extends PartialType(OmitType(Reachable, ['phone'])) {}
      const error = await startUpError({ rules: { classes: [ByMail] } });
      expect(error?.message).toMatch(/ByMail: AtLeastOne: .* of Reachable reads phone, .*@Override\(\)/);

      @Override()
      class Mended extends OmitType(Reachable, ['phone']) {}
      expect(faults(Mended, { email: 'x' })).toEqual(['email:email']);
    });

    it('count the sibling of a comparison as read', () => {
      @Field('to', Compare('>', 'from'))
      class Span {
        @Min(0) from!: number;
        @Min(0) to!: number;
      }
      expect(() => faults(PickType(Span, ['to']), {})).toThrow('reads from');
    });

    it('carry one that is handed the whole object only while no field is lost', () => {
      class Pair {
        @IsInt() first!: number;
        @IsInt() second!: number;
      }
      @Satisfies((pair) => pair.first !== pair.second)
      class Distinct extends Pair {}
      expect(faults(PartialType(Distinct), { first: 1, second: 1 })).toEqual([':satisfies']);
      expect(() => faults(PickType(Distinct, ['first']), {})).toThrow('may read second');
    });

    it('keep a class sensitive', () => {
      @Sensitive()
      class Secret extends Contact {}
      const [violation] = violationsOf(validator.validateSync(PickType(Secret, ['email']), { email: 'x' }));
      expect([violation.code, violation.value]).toEqual(['email', undefined]);
    });
  });

  it('leave class-transformer as it was', () => {
    class Tagged {
      @Transform(({ value }) => `${value}!`, { toClassOnly: true }) @NotBlank() tag!: string;
      @NotBlank() name!: string;
    }
    const input = { tag: 'a', name: 'b', other: 1 };
    expect(instanceToPlain(plainToInstance(PartialType(Tagged), input))).toEqual({ ...input, tag: 'a!' });
  });
});

it("carries rules into Swagger's DeepPartialType", () => {
  class Create {
    @NotBlank() name!: string;
  }
  expect(faults(swagger.DeepPartialType(Create), {})).toEqual([]);
  expect(faults(swagger.DeepPartialType(Create), { name: '' })).toEqual(['name:notBlank']);
});
