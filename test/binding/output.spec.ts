import { describe, expect, it } from '@jest/globals';
import { NotBlank, Omittable, Size, Trim, Valid } from 'nestjs-rules';
import { useRules } from '../support/service.js';

class Pet {
  @Trim() @NotBlank() @Size({ max: 3 }) name!: string;
}

class Owner {
  @NotBlank() name!: string;
  @Omittable() @NotBlank() nickname?: string;
  @NotBlank() role: string = 'user';
  @Size({ max: 3 }) tags: string[] = [];
  @Omittable() @Valid(() => Pet) pets?: Pet[];

  greet() {
    return `Hello ${this.name}`;
  }
}

describe('the output', () => {
  const rules = useRules();

  it('is an instance of the class, all the way down', async () => {
    const owner = await rules.value(Owner, { name: 'Ann', pets: [{ name: 'Rex' }] });
    expect(owner.greet()).toBe('Hello Ann');
    expect(owner.pets?.[0]).toBeInstanceOf(Pet);
  });

  it('is fresh, also when the input is an instance', async () => {
    const input = Object.assign(new Owner(), { name: 'Ann', tags: ['a'], pets: [{ name: 'Rex' }] });
    const owner = await rules.value(Owner, input);
    expect(owner).not.toBe(input);
    expect(owner.pets).not.toBe(input.pets);
    expect(owner.tags).not.toBe(input.tags);
  });

  it('leaves the input as it was', async () => {
    const input = () => ({ name: 'Ann', extra: 1, pets: [{ name: '  Rex  ', extra: 2 }] });
    const sent = input();
    expect((await rules.value(Owner, sent)).pets).toEqual([{ name: 'Rex' }]);
    expect(sent).toStrictEqual(input());
  });

  it('has only the keys that were sent or have defaults', async () => {
    expect(Object.keys(await rules.value(Owner, { name: 'Ann' })).sort()).toEqual(['name', 'role', 'tags']);
  });

  it('lacks keys that class fields define as undefined', async () => {
    class Fields {
      @Omittable() @NotBlank() note?: string = undefined;
      undecorated?: string = undefined;
    }
    expect(Object.keys(await rules.value(Fields, {}))).toEqual([]);
  });

  it('takes an initializer as the default, but not for null', async () => {
    expect(await rules.value(Owner, { name: 'Ann' })).toMatchObject({ role: 'user' });
    expect(await rules.value(Owner, { name: 'Ann', role: 'admin' })).toMatchObject({ role: 'admin' });
    expect(await rules.faults(Owner, { name: 'Ann', role: null })).toEqual(['role:required']);
  });

  it('never shares a default between results', async () => {
    (await rules.value(Owner, { name: 'Ann' })).tags.push('mine');
    expect((await rules.value(Owner, { name: 'Bob' })).tags).toEqual([]);
  });

  it('evaluates an initializer for each result', async () => {
    let issued = 0;
    class Ticket {
      @NotBlank() id: string = `T${++issued}`;
    }
    expect((await rules.value(Ticket, {})).id).not.toBe((await rules.value(Ticket, {})).id);
  });

  it('is the input itself for a class without rules', async () => {
    class Bare {
      name!: string;
    }
    const input = { name: 5, extra: true };
    expect(await rules.value(Bare, input, { unknown: 'reject' })).toBe(input);
  });

  it('copes with property names that are no identifiers', async () => {
    class Odd {
      @NotBlank() 'x-"quoted"\\\n`${key}`'!: string;
    }
    const input = { 'x-"quoted"\\\n`${key}`': 'a' };
    expect(await rules.value(Odd, input)).toEqual(input);
    expect(await rules.violations(Odd, {})).toMatchObject([{ code: 'required' }]);
  });
});
