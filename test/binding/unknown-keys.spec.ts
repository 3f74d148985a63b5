import { describe, expect, it } from '@jest/globals';
import { NotBlank, Omittable, Valid } from 'nestjs-rules';
import { useRules } from '../support/service.js';

class Address {
  @NotBlank() city!: string;
}

class User {
  @NotBlank() name!: string;
  @Omittable() address?: Address;
  @Omittable() @Valid(() => Address, { record: true }) places?: Record<string, Address>;
}

const rules = useRules();

describe('unknown keys', () => {
  const rejecting = useRules({ unknown: 'reject' });
  const input = { name: 'Ann', admin: true, address: { city: 'Oslo', floor: 3 } };

  it('are stripped by default, at every level', async () => {
    expect(await rules.value(User, input)).toEqual({ name: 'Ann', address: { city: 'Oslo' } });
  });

  it('can be kept', async () => {
    expect(await rules.value(User, input, { unknown: 'keep' })).toEqual(input);
  });

  it('can be rejected', async () => {
    expect((await rules.faults(User, input, { unknown: 'reject' })).sort()).toEqual([
      'address.floor:unknown',
      'admin:unknown',
    ]);
  });

  it('follow the module unless the call says otherwise', async () => {
    expect(await rejecting.faults(User, input)).toHaveLength(2);
    expect(await rejecting.faults(User, input, { unknown: 'strip' })).toEqual([]);
  });
});

describe('keys that name parts of Object', () => {
  const odd = '"__proto__": { "admin": true }, "constructor": { "prototype": { "admin": true } }';

  it.each(['strip', 'keep'] as const)('change no prototype under %s', async (unknown) => {
    const user = await rules.value(User, JSON.parse(`{ "name": "Ann", ${odd} }`), { unknown });
    expect(Object.getPrototypeOf(user)).toBe(User.prototype);
    expect('admin' in user).toBe(false);
    expect('admin' in {}).toBe(false);
  });

  it('do not change which rules run', async () => {
    expect(await rules.faults(User, JSON.parse(`{ "name": "", ${odd} }`))).toEqual(['name:notBlank']);
  });

  it('are rejected like any other', async () => {
    expect(await rules.faults(User, JSON.parse(`{ "name": "Ann", ${odd} }`), { unknown: 'reject' })).toEqual([
      '__proto__:unknown',
      'constructor:unknown',
    ]);
  });

  it('do not become the prototype of a record', async () => {
    const user = await rules.value(
      User,
      JSON.parse('{ "name": "Ann", "places": { "__proto__": { "city": "Oslo" } } }'),
    );
    expect(user.places?.city).toBeUndefined();
  });

  it('are absent when declared but not sent', async () => {
    class Appraisal {
      @NotBlank() toLocaleString!: string;
    }
    expect(await rules.faults(Appraisal as new () => object, {})).toEqual(['toLocaleString:required']);
  });
});
