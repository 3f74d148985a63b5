import { describe, expect, it } from '@jest/globals';
import { NotBlank, Nullable, Omittable, Valid } from 'nestjs-rules';
import { useRules } from '../support/service.js';

class User {
  @NotBlank() name!: string;
  @NotBlank() role: string = 'user';
  @Nullable() @NotBlank() bio!: string | null;
  @Omittable() @Valid(() => User) manager?: User;
}

describe('partial', () => {
  const rules = useRules();
  const partial = true;

  it('lets everything be left out and fills in no default', async () => {
    expect(Object.keys(await rules.value(User, {}, { partial }))).toEqual([]);
  });

  it.each<[object, string[]]>([
    [{ name: '' }, ['name:notBlank']],
    [{ name: null }, ['name:required']],
    [{ bio: null }, []],
    [{ manager: {} }, ['manager.name:required', 'manager.bio:required']],
  ])('judges %j as %j', async (input, faults) => {
    expect(await rules.faults(User, input, { partial })).toEqual(faults);
  });

  it('does not carry over to the next call', async () => {
    await rules.value(User, {}, { partial });
    expect(await rules.faults(User, {})).toEqual(['name:required', 'bio:required']);
  });
});
