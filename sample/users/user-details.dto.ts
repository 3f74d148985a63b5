// The page checks with this class too, so it imports from nestjs-rules/core and knows the entity only by name.
import { Email, Label, NotBlank, Omittable, Pattern, Size, Unique } from 'nestjs-rules/core';
import { Printable } from '../common/rules.js';

export class UserDetails {
  @Label('{user.name}') @NotBlank() @Size({ max: 40 }) @Printable() name!: string;
  @Label('{user.email}') @Email() email!: string;

  @Label('{user.phone}')
  @Omittable()
  @Pattern(/\+[1-9]\d{6,14}/, { message: '{internationalPhone}' })
  phone?: string;
}

export const UNIQUE_DETAILS = ['name', 'email', 'phone'];

/** For an edit: the user that the route names may keep what it has. */
export const freeOrOwn = Unique('User', {
  anyOf: UNIQUE_DETAILS,
  ignore: ({ request }) => Number(request.params.id),
});
