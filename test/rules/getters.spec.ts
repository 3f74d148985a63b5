import { describe, expect, it } from '@jest/globals';
import { AssertFalse, AssertTrue, Max, NotBlank, Valid } from 'nestjs-rules';
import { useRules } from '../support/service.js';

class Name {
  @AssertTrue() get capitalised(): boolean {
    return /^[A-Z]/.test(this.text.trim());
  }
  @NotBlank() text!: string;
  @AssertFalse() get reserved(): boolean {
    return this.text.toLowerCase() === 'root';
  }
  @Max(5) get length(): number {
    return this.text.length;
  }
}

describe('a rule on a getter', () => {
  const rules = useRules();

  it.each<[object, string[]]>([
    [{ text: 'Ann' }, []],
    [{ text: 'Annabel' }, ['length:max']],
    [{ text: 'root' }, ['capitalised:assertTrue', 'reserved:assertFalse']],
  ])('judges what it returns: %j gives %j', async (input, faults) => {
    expect(await rules.faults(Name, input)).toEqual(faults);
  });

  it.each<[object, string[]]>([
    [{}, ['text:required']],
    [{ text: 5 }, ['text:type']],
    [{ text: ' ' }, ['text:notBlank']],
  ])('waits for all data properties to pass: %j gives %j', async (input, faults) => {
    expect(await rules.faults(Name, input, { report: 'all' })).toEqual(faults);
  });

  it.each(['strip', 'keep'] as const)(
    'cannot be answered by the input, under unknown: %j',
    async (unknown) => {
      expect(await rules.faults(Name, { text: 'ann', capitalised: true }, { unknown })).toEqual([
        'capitalised:assertTrue',
      ]);
    },
  );

  it('adds no key to the output', async () => {
    expect(Object.keys(await rules.value(Name, { text: 'Ann' }))).toEqual(['text']);
  });

  it('is inherited, and runs in nested objects', async () => {
    class Nickname extends Name {}
    class Person {
      @Valid(() => Nickname) names!: Nickname[];
    }
    expect(await rules.faults(Person, { names: [{}, { text: 'ann' }] })).toEqual([
      'names[0].text:required',
      'names[1].capitalised:assertTrue',
    ]);
  });
});
