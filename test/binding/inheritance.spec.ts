import { describe, expect, it } from '@jest/globals';
import { Email, NotBlank, Override, Pattern, Size } from 'nestjs-rules';
import { useRules } from '../support/service.js';

class Person {
  @Size({ max: 5 }) name: string = 'ann';
}

class Member extends Person {
  @Pattern(/[a-z]+/) override name: string = 'ann';
  @Email() email!: string;
}

class Artist extends Person {
  @Override() @NotBlank() override name: string = 'ann';
}

class Guest extends Member {}

describe('inheritance', () => {
  const rules = useRules();
  const email = 'ann@example.com';

  it.each([Member, Guest])('adds rules up in %p', async (dto) => {
    expect(await rules.faults(dto, { name: 'annabel', email })).toEqual(['name:size']);
    expect(await rules.faults(dto, { name: 'ANN', email })).toEqual(['name:pattern']);
  });

  it("puts the parent's rules and properties first", async () => {
    expect(await rules.faults(Member, { name: 'ANNABEL' }, { report: 'all' })).toEqual([
      'name:size',
      'name:pattern',
      'email:required',
    ]);
  });

  it('leaves the parent as it was', async () => {
    expect(await rules.faults(Person, { name: 'ANN' })).toEqual([]);
  });

  it('drops inherited rules under Override', async () => {
    expect(await rules.faults(Artist, { name: 'Annabel' })).toEqual([]);
    expect(await rules.faults(Artist, { name: ' ' })).toEqual(['name:notBlank']);
  });

  it('builds the subclass', async () => {
    expect(await rules.value(Guest, { email })).toBeInstanceOf(Guest);
  });
});
