import type { Type as Class } from '@nestjs/common';
import { Exclude, Expose, Transform, Type } from 'class-transformer';
import type { ValidationArguments, ValidationOptions } from 'class-validator';
import { DECORATORS, type Library } from './every-decorator.js';

export interface Sample {
  type: Class<object>;
  /** It passes when there are no options. */
  body: object;
}

/** A class for each decorator, with it on a value and on the items of a list. */
export function decoratorSamples(library: Library): Sample[] {
  return Object.entries(DECORATORS)
    .filter(([name]) => name in library)
    .map(([name, [good, ...args]]) => {
      const decorate = Reflect.get(library, name) as (...args: unknown[]) => PropertyDecorator;
      const type = Object.defineProperty(class {}, 'name', { value: name });
      const uses: [string, ValidationOptions][] = [
        ['one', {}],
        ['many', { each: true, groups: ['a'], context: { name } }],
      ];
      for (const [key, options] of uses) {
        // Before 0.15, IsIBAN has no options of its own.
        decorate(...args.slice(0, name === 'IsIBAN' ? decorate.length - 1 : undefined), options)(
          type.prototype,
          key,
        );
        if (good instanceof Date) Type(() => Date)(type.prototype, key);
      }
      return { type, body: { one: good, many: name === 'IsEmpty' ? [] : [good] } };
    });
}

/** Classes for all that is not one decorator's test. Their own code throws on no input. */
export function featureSamples(library: Library): Sample[] {
  const { Allow, ArrayMinSize, IsBoolean, IsDate, IsDefined, IsIn, IsInt, IsOptional, IsString } = library;
  const { Length, Max, Min, Validate, ValidateBy, ValidateIf, ValidateNested, ValidatePromise } = library;
  const { ValidatorConstraint } = library;

  @ValidatorConstraint({ name: 'multiple' })
  class Multiple {
    validate(value: unknown, { constraints }: ValidationArguments) {
      return typeof value === 'number' && value % constraints[0] === 0;
    }
    defaultMessage({ targetName, property, object }: ValidationArguments) {
      return `${targetName}.${property} of ${object.constructor.name} is no multiple of $constraint1`;
    }
  }

  @ValidatorConstraint({ async: true })
  class Free {
    async validate(value: unknown) {
      return value === 'free';
    }
  }

  class Unregistered {
    validate() {
      return false;
    }
  }

  const Promised = (options?: ValidationOptions) =>
    ValidateBy(
      {
        name: 'promised',
        validator: {
          validate: (value) => (typeof value === 'string' ? Promise.resolve(value === 'free') : false),
          defaultMessage: () => '$property is taken',
        },
      },
      options,
    );

  class Custom {
    @Validate(Multiple, [2], { context: { a: 1 } })
    @Validate(Multiple, [3], { context: { b: 2 } })
    n!: number;
    @Length(2, 5) @Validate(Free, { context: { slow: true } }) @IsString() name!: string;
    @Validate(Free, { each: true, message: 'one of $property is taken' }) names!: string[];
    @Promised({ context: { c: 3 } }) alias!: string;
    @Promised({ each: true }) aliases!: string[];
    @Validate(Unregistered) ignored!: number;
  }

  class Messages {
    @Min(3, { message: '$target.$property: $value < $constraint1, $constraint2, $value' }) low!: number;
    @IsIn(['a', 'b'], { message: ({ value, constraints }) => `${typeof value} ${constraints} $constraint1` })
    pick!: string;
    @IsInt({ message: '{label} is {value}' }) braces!: number;
    @IsInt({ message: () => '', context: { hidden: true } }) silent!: number;
    @IsDefined({ message: 'give $property', context: { d: 1 } }) @IsInt() given!: number;
  }

  class Conditions {
    @IsIn(['firm', 'person']) kind!: string;
    @ValidateIf((all: Conditions) => all.kind === 'firm') @IsDefined() @Length(1, 5) firm?: string;
    @ValidateIf((_, value) => value !== '') @IsOptional() @Length(2, 5) note?: string;
    @Min(1, { validateIf: (all: Conditions) => all.kind === 'person' }) @IsInt() age!: number;
    @Allow() anything?: unknown;
  }

  class Groups {
    @IsInt({ groups: ['a'] }) @Min(5, { groups: ['b'] }) @Max(9) first!: number;
    @IsString({ always: true }) second!: string;
    @IsString({ always: false }) @IsOptional({ groups: ['b'] }) third!: string;
    @ValidateIf(() => false, { groups: ['a'] }) @IsBoolean({ groups: ['a', 'b'] }) fourth!: boolean;
  }

  class Leaf {
    @IsInt({ always: true }) @Min(1) id!: number;
    @IsOptional() @Length(1, 3, { groups: ['a'] }) tag?: string;
  }

  class Base {
    @IsInt() @Min(1) id!: number;
    @IsOptional() @Length(1, 3) name?: string;
    @ValidateNested() @Type(() => Leaf) leaf!: Leaf;
  }
  class Middle extends Base {
    @Length(2, 6) declare name: string;
    @Transform(({ value }) => (typeof value === 'string' ? `${value}m` : value)) @IsString() text!: string;
  }
  class Derived extends Middle {
    @IsBoolean() flag!: boolean;
    @Transform(({ value }) => (typeof value === 'string' ? `${value}d` : value)) declare text: string;
  }

  class Members {
    @IsInt() page: number = 1;
    @IsString({ each: true }) tags: string[] = ['new'];
    unchecked = 'stays';
    private kept: unknown;
    @Max(50) get offset(): number {
      return typeof this.page === 'number' ? this.page * 10 : 0;
    }
    @IsString() set secret(value: unknown) {
      this.kept = value;
    }
    get secret(): unknown {
      return this.kept;
    }
    method() {
      return this.page;
    }
  }

  class Bare {
    note?: string;
  }

  class Nesting {
    @ValidateNested({ always: true, context: { n: 1 } }) @Type(() => Leaf) one!: Leaf;
    @ArrayMinSize(1) @ValidateNested({ each: true }) @Type(() => Leaf) list!: Leaf[];
    @ValidateNested({ message: '$property of $target: $value' }) @Type(() => Leaf) grid!: Leaf[][];
    @IsOptional() @ValidateNested() untyped?: Leaf;
    @IsOptional() @ValidateNested() @Type(() => Bare) bare?: Bare;
    @Allow() @Type(() => Leaf) unvisited?: Leaf;
    @IsOptional() @ValidateNested() @Type(() => Custom) custom?: Custom;
  }

  class Tree {
    @IsInt() id!: number;
    @IsOptional() @ValidateNested({ each: true }) @Type(() => Tree) children?: Tree[];
  }

  class Collections {
    @ValidateNested({ each: true }) @Type(() => Leaf) set!: Set<Leaf>;
    @ValidateNested({ each: true }) @Type(() => Leaf) map!: Map<string, Leaf>;
    @Min(1, { each: true }) @Type(() => Number) numbers!: Set<number>;
    @Length(1, 2, { each: true }) @Type(() => String) words!: Map<string, string>;
  }

  class Conversions {
    @IsInt() @Type(() => Number) number!: number;
    @IsString() @Type(() => String) text!: string;
    @IsBoolean() @Type(() => Boolean) flag!: boolean;
    @IsDate() @Type(() => Date) date!: Date;
    @IsInt({ each: true }) @Type(() => Number) ids!: number[];
    @IsOptional() @Type() reflected?: number;
    @Allow() implicitDate?: Date;
    @Allow() implicitList?: string[];
    @Allow() record?: Record<string, unknown>;
    @Type(() => Number) unchecked?: number;
  }

  class Transforms {
    @Transform(({ value }) => (typeof value === 'string' ? value.split(',') : value))
    @Length(1, 2, { each: true })
    csv!: string[];
    @Transform(({ value, key, obj, type }) => [typeof value, key, typeof obj.csv, type].join())
    @Allow()
    seen!: string;
    @Transform(({ value }) => [value], { toPlainOnly: true }) @IsInt() out!: number;
    @Transform(({ value }) => value || undefined, { toClassOnly: true }) @IsOptional() blank?: string =
      'none';
    @Transform(() => 7, { groups: ['a'] }) @IsInt() grouped!: number;
    @Transform(() => 8, { since: 2 }) @IsInt() versioned!: number;
  }

  class Made {
    @Transform(({ value }) => Object.assign([], { 2: value }), { toClassOnly: true })
    @ArrayMinSize(1)
    gaps!: unknown[];
    @Transform(({ value }) => (typeof value === 'string' ? Int8Array.of(value.length) : value), {
      toClassOnly: true,
    })
    @ValidateNested()
    binary?: object;
  }

  class Awaited {
    @IsInt() id!: number;
    @Transform(({ value }) => Promise.resolve(value), { toClassOnly: true })
    @ValidatePromise()
    @ValidateNested()
    @IsDefined()
    @Type(() => Leaf)
    later!: unknown;
  }

  class Exposure {
    @Expose({ name: 'user_name' }) @Length(1, 5) userName!: string;
    @Exclude() isAdmin?: boolean;
    @Exclude({ toPlainOnly: true }) @IsString() password!: string;
    @Expose() @IsInt() level: number = 3;
    @Expose({ groups: ['a'] }) @IsOptional() @IsInt() _rank?: number;
    @Expose() @ValidateNested() @Type(() => Leaf) leaf!: Leaf;
  }

  @Exclude()
  class Closed {
    @Expose() @IsInt() id!: number;
    @IsOptional() @IsInt() hidden?: number;
  }

  class Pet {
    @IsOptional() @IsString() kind?: string;
  }
  class Cat extends Pet {
    @Max(9) lives!: number;
  }
  class Dog extends Pet {
    @IsBoolean() barks!: boolean;
  }
  const subTypes = [
    { name: 'cat', value: Cat },
    { name: 'dog', value: Dog },
  ];
  const discriminator = { property: 'kind', subTypes };

  class Unions {
    @ValidateNested() @Type(() => Pet, { discriminator }) pet!: Pet;
    @ValidateNested({ each: true })
    @Type(() => Pet, { discriminator, keepDiscriminatorProperty: true })
    pets!: Pet[];
    @ValidateNested() @Type((help) => (help?.object.likesCats ? Cat : Dog)) wish!: Pet;
    @IsBoolean() likesCats!: boolean;
  }

  class Holder {
    @ValidateNested() @Type(() => Exposure) exposure!: Exposure;
    @ValidateNested() @Type(() => Closed) closed!: Closed[];
  }

  const leaf = { id: 1, tag: 'a' };
  const cat = { kind: 'cat', lives: 9 };
  const custom = {
    n: 6,
    name: 'free',
    names: ['free'],
    alias: 'free',
    aliases: ['free', 'free'],
    ignored: 1,
  };
  const exposure = { user_name: 'ada', isAdmin: true, password: 'x', level: 1, _rank: 1, leaf };
  const samples: [Class<object>, object][] = [
    [Custom, custom],
    [Messages, { low: 3, pick: 'a', braces: 1, silent: 1, given: 1 }],
    [Conditions, { kind: 'firm', firm: 'Acme', note: '', age: 1, anything: { a: [1] } }],
    [Conditions, { kind: 'person', note: 'ab', age: 1 }],
    [Groups, { first: 5, second: 'a', third: 'b', fourth: true }],
    [Derived, { id: 1, name: 'abc', leaf, text: 't', flag: true }],
    [Members, { page: 2, tags: ['a'], offset: 1, secret: 's', method: 1, unchecked: 'x' }],
    [Bare, { note: 'a' }],
    [
      Nesting,
      { one: leaf, list: [leaf, leaf], grid: [[leaf]], untyped: leaf, bare: {}, unvisited: leaf, custom },
    ],
    [Tree, { id: 1, children: [{ id: 2, children: [{ id: 3 }] }, { id: 4 }] }],
    [Collections, { set: [leaf, leaf], map: { a: leaf, b: leaf }, numbers: [1, '2'], words: { a: 'x' } }],
    [
      Conversions,
      {
        ...{ number: '1', text: 1, flag: 'yes', date: '2020-01-02', ids: ['1', 2], reflected: '1' },
        ...{ implicitDate: '2020-01-02', implicitList: ['a'], record: { a: { b: 1 } }, unchecked: '1' },
      },
    ],
    [Transforms, { csv: 'a,b', seen: 1, out: 1, blank: '', grouped: 1, versioned: 1 }],
    [Made, { gaps: 1, binary: {} }],
    [Awaited, { id: 1, later: [leaf] }],
    [Exposure, exposure],
    [Closed, { id: 1, hidden: 'x' }],
    [Unions, { pet: cat, pets: [cat, { kind: 'dog', barks: true }], wish: cat, likesCats: true }],
    [Holder, { exposure, closed: [{ id: 1 }] }],
  ];
  return samples.map(([type, body]) => ({ type, body }));
}
