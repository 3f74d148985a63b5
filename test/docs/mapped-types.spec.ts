import {
  AtLeastOne,
  createValidator,
  Email,
  IntersectionType,
  Min,
  NotBlank,
  Omittable,
  OmitType,
  OneOf,
  Override,
  PartialType,
  PickType,
} from 'nestjs-rules';
import { faultsOf, valueOf } from '../support/results.js';

const validator = createValidator();

class CreateUser {
  @NotBlank() name!: string;
  @Email() email!: string;
  @OneOf(['user', 'admin']) role = 'user';
}

class Paged {
  @Min(1) page = 1;
}

class UpdateUser extends PartialType(OmitType(CreateUser, ['email'])) {}
class FindUsers extends IntersectionType(PickType(CreateUser, ['role']), Paged) {}

@AtLeastOne(['email', 'phone', 'fax'])
class Contact {
  @Omittable() @Email() email?: string;
  @Omittable() @NotBlank() phone?: string;
  @Omittable() @NotBlank() fax?: string;
}

@Override()
@AtLeastOne(['email', 'phone'])
class ModernContact extends OmitType(Contact, ['fax']) {}

it('makes classes from others', () => {
  expect({ ...valueOf(validator.validateSync(UpdateUser, { email: 'x' })) }).toStrictEqual({});
  expect({ ...valueOf(validator.validateSync(FindUsers, {})) }).toStrictEqual({ role: 'user', page: 1 });
});

it('restates a class-level rule', () => {
  expect(faultsOf(validator.validateSync(ModernContact, { fax: '1' }))).toEqual([':atLeastOne']);
});
