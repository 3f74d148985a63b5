import { Email, NotBlank, Omittable, Pattern, Size, ValidatedBy } from 'nestjs-rules';
import { Printable } from '../common/rules.js';
import { NotRegistered } from './not-registered.validator.js';

export class CreateUser {
  @NotBlank()
  @Size({ max: 40 })
  @Printable()
  @ValidatedBy(NotRegistered, { params: { column: 'name' } })
  name!: string;

  @Email()
  @ValidatedBy(NotRegistered, { params: { column: 'email' } })
  email!: string;

  @Omittable()
  @Pattern(/\+[1-9]\d{6,14}/, { message: '{label} must be an international number such as +442079460000' })
  @ValidatedBy(NotRegistered, { params: { column: 'phone' } })
  phone?: string;
}
