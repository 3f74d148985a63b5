import { Controller, Get, Query } from '@nestjs/common';
import { describe, expect, it } from '@jest/globals';
import { Type } from 'class-transformer';
import { Each, Integer, Min, NotBlank, Omittable, Positive, Valid } from 'nestjs-rules';
import { platforms, useApp } from '../support/application.js';
import { answerOf, refusalOf } from '../support/results.js';
import { useRules } from '../support/service.js';

const rules = useRules();

class Animal {
  @NotBlank() name!: string;
}

class Dog extends Animal {
  @Positive() tricks!: number;
}

describe('a class with only @Type', () => {
  class Shelter {
    @Type(() => Animal) mascot!: Animal;
    @Type(() => Animal) guests!: Animal[];
  }

  it('cascades to a class with rules', async () => {
    const input = { mascot: { name: ' ' }, guests: [{ name: 'Rex' }, {}] };
    expect(await rules.faults(Shelter, input)).toEqual(['mascot.name:notBlank', 'guests[1].name:required']);
  });
});

describe('an inherited Valid', () => {
  class Owner {
    @Valid(() => Animal) pet!: Animal;
  }
  class ByType extends Owner {
    @Type(() => Dog) override pet: Animal = undefined as never;
  }
  class ByDeclaration extends Owner {
    @Omittable() override pet: Dog = undefined as never;
  }

  it.each([
    ['@Type', ByType],
    ['declared type', ByDeclaration],
  ])("is narrowed by a subclass's %s", async (_how, dto) => {
    expect(await rules.faults(dto, { pet: { name: 'Rex', tricks: 0 } })).toEqual(['pet.tricks:positive']);
    expect((await rules.value<Owner>(dto, { pet: { name: 'Rex', tricks: 1 } })).pet).toBeInstanceOf(Dog);
  });

  it('stays as it is in the parent', async () => {
    expect(await rules.faults(Owner, { pet: { name: 'Rex' } })).toEqual([]);
  });
});

describe('a setter that throws on a wrong type', () => {
  class Tag {
    private text = '';

    @NotBlank()
    set name(name: string) {
      this.text = name.toLowerCase();
    }
    get name(): string {
      return this.text;
    }
  }

  it('gives a violation', async () => {
    expect(await rules.faults(Tag, { name: 5 })).toEqual(['name:type']);
    expect((await rules.value(Tag, { name: 'NEW' })).name).toBe('new');
  });
});

describe('a property typed only by its default', () => {
  class Paging {
    @Min(1) page = 1;
    @Omittable() flag = false;
  }

  it('is type-checked in JSON', async () => {
    expect(await rules.faults(Paging, { page: '2', flag: 'true' })).toEqual(['page:type', 'flag:type']);
    expect(await rules.value(Paging, { page: 2, flag: true })).toEqual({ page: 2, flag: true });
    expect(await rules.value(Paging, {})).toEqual({ page: 1, flag: false });
  });
});

class Selection {
  @Each(Integer()) ids!: number[];
}

@Controller()
class Items {
  @Get() list(@Query() selection: Selection) {
    return selection;
  }
}

describe.each(platforms)('items with a number rule in a query on %s', (platform) => {
  const app = useApp(platform, { controllers: [Items] });

  it('become numbers', async () => {
    expect(answerOf(await app.http.get('/?ids=1&ids=2'))).toEqual({ ids: [1, 2] });
    expect(answerOf(await app.http.get('/?ids=3'))).toEqual({ ids: [3] });
    expect(refusalOf(await app.http.get('/?ids=1&ids=2.5'))).toEqual(['query ids[1]:integer']);
  });
});
