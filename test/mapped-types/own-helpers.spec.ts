import { Exclude, Expose, plainToInstance, Transform } from 'class-transformer';
import { IsInt, IsOptional, validateSync } from 'class-validator';
import {
  createValidator,
  IntersectionType,
  NotBlank,
  OmitType,
  PartialType,
  PickType,
  RulesConfigError,
  Valid,
} from 'nestjs-rules';
import { planCopy } from '../../lib/compat/copy-plan.js';
import { usesOwnRules } from '../../lib/model/class-model.js';
import { faultsOf, valueOf } from '../support/results.js';

const validator = createValidator();

class Create {
  @NotBlank() role = 'user';
  @Valid(() => String) tags: string[] = [];
}

it('gives each instance its own defaults, and a partial one none', () => {
  const Tagged = PickType(Create, ['tags']);
  expect(new Tagged().tags).not.toBe(new Tagged().tags);
  expect({ ...new (PartialType(Create))() }).toStrictEqual({});
});

it('keeps a default that the subclass of a partial class gives', () => {
  class Promote extends PartialType(Create) {
    override role = 'admin';
  }
  expect({ ...valueOf(validator.validateSync(Promote, {})) }).toStrictEqual({ role: 'admin' });
});

describe("a class with only class-validator's decorators", () => {
  class Counted {
    @IsInt() count!: number;
  }
  const refused = (type: new () => object, input: object) =>
    validateSync(plainToInstance(type, input)).map(({ property }) => property);

  it('stays one, and works in class-validator itself', () => {
    const Update = PartialType(Counted);
    expect(usesOwnRules(Update)).toBe(false);
    expect([{}, { count: null }, { count: 'x' }].map((input) => refused(Update, input))).toEqual([
      [],
      ['count'],
      ['count'],
    ]);
  });

  it('stays optional when a subclass adds a rule of ours', () => {
    class Update extends PartialType(Counted) {
      @Valid(() => Number) declare count?: number;
    }
    expect(faultsOf(validator.validateSync(Update, {}))).toEqual([]);
  });

  it('is required in an intersection if one side requires it', () => {
    class Spare {
      @IsOptional() @IsInt() count?: number;
    }
    expect(refused(IntersectionType(Spare, Counted), {})).toEqual(['count']);
    expect(refused(IntersectionType(Spare, PartialType(Counted)), {})).toEqual([]);
  });
});

it('runs the transforms of a class and its parents in their order', () => {
  const add = (letter: string) => Transform(({ value }) => value + letter);
  class Top {
    @add('a') @add('b') text!: string;
  }
  class Middle extends Top {
    @add('c') @add('d') declare text: string;
  }
  class Bottom extends Middle {
    @add('e') @add('f') declare text: string;
  }
  const input = { text: '' };
  expect(plainToInstance(OmitType(Bottom, []), input).text).toBe(plainToInstance(Bottom, input).text);
});

it('keeps @Exclude on the class', () => {
  @Exclude()
  class Guarded {
    @Expose() name!: string;
    admin!: boolean;
  }
  const made = plainToInstance(PickType(Guarded, ['name', 'admin']), { name: 'a', admin: true });
  expect({ ...made }).toEqual({ name: 'a' });
});

it("adds nothing to the plan of the compatible pipe's quick path", () => {
  expect(planCopy(Create, 0)?.keys.size).toBe(0);
});

it('names a source that a circular import left undefined', () => {
  expect(() => PartialType(undefined as never)).toThrow(RulesConfigError);
  expect(() => PickType(Create, 'role' as never)).toThrow('takes a list of keys');
});
