import { Email, NotBlank, Omittable, Pattern, Size, Unique } from 'nestjs-rules';
import { Printable } from '../common/rules.js';
import { User } from './user.entity.js';

export class UserDetails {
  @NotBlank() @Size({ max: 40 }) @Printable() name!: string;
  @Email() email!: string;

  @Omittable()
  @Pattern(/\+[1-9]\d{6,14}/, { message: '{label} must be an international number such as +442079460000' })
  phone?: string;
}

export const UNIQUE_DETAILS = ['name', 'email', 'phone'];

/** For an edit: the user that the route names may keep what it has. */
export const freeOrOwn = Unique(User, {
  anyOf: UNIQUE_DETAILS,
  ignore: ({ request }) => Number(request.params.id),
});
