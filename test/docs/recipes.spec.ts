import {
  ByteLength,
  Compare,
  DateFormat,
  defineRule,
  Digits,
  Email,
  ExactlyOne,
  Excludes,
  Field,
  FutureOrPresent,
  GroupSequence,
  Mod,
  NotBlank,
  NotEmpty,
  Numeric,
  Omittable,
  OneOf,
  Pattern,
  Phone,
  Range,
  RuleValidator,
  SameAs,
  Sensitive,
  Size,
  StrongPassword,
  ValidatedBy,
  When,
  type RuleContext,
  type Validator,
} from 'nestjs-rules';
import { useRules } from '../support/service.js';
import { itJudges } from './judges.js';

const rules = useRules({ clock: () => new Date('2030-06-15T12:00:00Z') });

describe('optional start and end dates', () => {
  class Stay {
    @Omittable() @DateFormat('yyyy-MM-dd') start?: string;

    @Omittable()
    @DateFormat('yyyy-MM-dd')
    @FutureOrPresent()
    @Compare('>=', 'start', { as: 'date' })
    end?: string;
  }

  itJudges(rules, Stay, [
    [{}],
    [{ start: '2020-01-01' }],
    [{ end: '2030-06-15' }],
    [{ start: '2030-07-01', end: '2030-07-01' }],
    [{ end: '2030-06-14' }, 'end:futureOrPresent: end must be a date that is not in the past'],
    [{ start: '2030-07-02', end: '2030-07-01' }, 'end:compare: end must not be before start'],
    [{ end: '2031-02-29' }, 'end:dateFormat: end must be a date in the form yyyy-MM-dd'],
    [{ start: 'soon', end: '2030-07-01' }, 'start:dateFormat: start must be a date in the form yyyy-MM-dd'],
  ]);
});

describe('required if', () => {
  class Customer {
    @OneOf(['person', 'company']) kind!: string;
    @When(Field('kind', OneOf(['company'])), NotBlank()) taxId?: string;
  }

  itJudges(rules, Customer, [
    [{ kind: 'person' }],
    [{ kind: 'company', taxId: 'NO123' }],
    [{ kind: 'company' }, 'taxId:required: taxId is required'],
    [{ kind: 'company', taxId: ' ' }, 'taxId:notBlank: taxId must not be blank'],
  ]);
});

describe('exactly one of two fields', () => {
  @ExactlyOne(['email', 'phone'])
  class Contact {
    @Omittable() @Email() email?: string;
    @Omittable() @Phone() phone?: string;
  }

  itJudges(rules, Contact, [
    [{ email: 'ada@example.com' }],
    [{ phone: '+8613800138000' }],
    [{}, ':exactlyOne: exactly one of these must be given: email, phone'],
    [
      { email: 'ada@example.com', phone: '+8613800138000' },
      ':exactlyOne: exactly one of these must be given: email, phone',
    ],
  ]);
});

describe('password and confirmation', () => {
  class ChangePassword {
    @Sensitive() @Size({ min: 12 }) password!: string;
    @Sensitive() @SameAs('password') confirmation!: string;
  }

  itJudges(rules, ChangePassword, [
    [{ password: 'correct horse', confirmation: 'correct horse' }],
    [
      { password: 'correct horse', confirmation: 'correct house' },
      'confirmation:sameAs: confirmation must be the same as password',
    ],
    [{ password: 'correct horse' }, 'confirmation:required: confirmation is required'],
  ]);

  it('keeps both values out of violations', async () => {
    const violations = await rules.violations(ChangePassword, { password: 'horse', confirmation: 'house' });
    expect(violations.map(({ value }) => value)).toEqual([undefined, undefined]);
  });
});

describe('a strong password', () => {
  class SignUp {
    @Sensitive() @StrongPassword({ minLength: 12 }) password!: string;
  }

  const weak =
    'password:strongPassword: password must have at least 12 characters, with at least 1 lower-case letter, 1 upper-case letter, 1 digit and 1 symbol';

  itJudges(rules, SignUp, [
    [{ password: 'Tr0ub4dor&33' }],
    [{ password: 'Tr0ub4dor&3' }, weak],
    [{ password: 'tr0ub4dor&33' }, weak],
    [{ password: 'TR0UB4DOR&33' }, weak],
    [{ password: 'Troubadour&!' }, weak],
    [{ password: 'Tr0ub4dor333' }, weak],
  ]);
});

describe('a limit in UTF-8 bytes', () => {
  class Profile {
    @ByteLength({ max: 12 }) nickname!: string;
  }

  itJudges(rules, Profile, [
    [{ nickname: 'twelve bytes' }],
    [{ nickname: '汉字汉字' }],
    [{ nickname: '汉字汉字a' }, 'nickname:byteLength: nickname must take at most 12 bytes'],
  ]);
});

describe('banned words and special characters', () => {
  class Channel {
    @Excludes(['admin', 'official'])
    @Pattern(/[\p{L}\p{M}\p{N} ]+/u, { message: '{label} must not contain special characters' })
    name!: string;
  }

  itJudges(rules, Channel, [
    [{ name: 'Café 42' }],
    [{ name: '新闻' }],
    [{ name: 'SysAdmin' }, 'name:excludes: name must not contain "admin"'],
    [{ name: 'ｏｆｆｉｃｉａｌ' }, 'name:excludes: name must not contain "official"'],
    [{ name: 'news!' }, 'name:pattern: name must not contain special characters'],
  ]);
});

describe('an odd number', () => {
  class Jury {
    @Mod(2, 1, { code: 'odd', message: '{label} must be odd' }) members!: number;
  }

  itJudges(rules, Jury, [
    [{ members: 7 }],
    [{ members: -3 }],
    [{ members: 8 }, 'members:odd: members must be odd'],
    [{ members: 1.5 }, 'members:odd: members must be odd'],
  ]);
});

describe('the rejected value in the message', () => {
  class Project {
    @OneOf(['Java', 'TypeScript'], { message: '{value} is not a supported language; choose from {values}' })
    language!: string;
  }

  itJudges(rules, Project, [
    [{ language: 'Java' }],
    [
      { language: 'Cobol' },
      'language:oneOf: Cobol is not a supported language; choose from Java, TypeScript',
    ],
  ]);
});

describe('a weight from 0.1 to 0.9 with two decimals', () => {
  class Criterion {
    @Range('[0.1,0.9]') @Digits({ integer: 1, fraction: 2 }) weight!: number;
  }

  itJudges(rules, Criterion, [
    [{ weight: 0.1 }],
    [{ weight: 0.29 }],
    [{ weight: 0.9 }],
    [{ weight: 0.09 }, 'weight:range: weight must be between 0.1 and 0.9'],
    [{ weight: 0.91 }, 'weight:range: weight must be between 0.1 and 0.9'],
    [{ weight: 0.125 }, 'weight:digits: weight must have at most 1 digit before the point and 2 after it'],
  ]);
});

describe('one rule for lists and text', () => {
  const MaxTags = defineRule({
    code: 'maxTags',
    message: '{label} must have at most {max} tags',
    test: {
      array: (tags, { max }: { max: number }) => tags.length <= max,
      string: (text, { max }) => text.split(',').length <= max,
    },
  });

  class Article {
    @MaxTags({ max: 3 }) tags!: string[] | string;
  }

  itJudges(rules, Article, [
    [{ tags: ['a', 'b', 'c,d'] }],
    [{ tags: 'one,two,three' }],
    [{ tags: ['a', 'b', 'c', 'd'] }, 'tags:maxTags: tags must have at most 3 tags'],
    [{ tags: 'a,b,c,d' }, 'tags:maxTags: tags must have at most 3 tags'],
    [{ tags: 3 }, 'tags:type: tags must be a list or text'],
  ]);
});

describe('"Not empty" before "numeric", each with its code', () => {
  @GroupSequence('filled', 'format')
  class Transfer {
    @NotEmpty({ groups: ['filled'], code: '1001' })
    @Numeric({ groups: ['format'], code: '1002' })
    account!: string;

    @NotEmpty({ groups: ['filled'], code: '2001' })
    @Numeric({ groups: ['format'], code: '2002' })
    amount!: string;
  }

  itJudges(rules, Transfer, [
    [{ account: '12', amount: '9.50' }],
    [{ account: '', amount: 'x' }, 'account:1001: account must not be empty'],
    [{ account: 'x' }, 'amount:2001: amount is required'],
    [
      { account: 'x', amount: 'y' },
      'account:1002: account must be a number',
      'amount:2002: amount must be a number',
    ],
  ]);
});

describe('a list from configuration', () => {
  class ShopConfig {
    categories = ['books', 'music'];
  }

  @RuleValidator({ name: 'category', message: '{label} must be one of: {categories}' })
  class KnownCategory implements Validator<string> {
    constructor(private readonly config: ShopConfig) {}

    validate(category: string, context: RuleContext) {
      const { categories } = this.config;
      return categories.includes(category) || context.fail({ params: { categories } });
    }
  }

  class Product {
    @ValidatedBy(KnownCategory) category!: string;
  }

  itJudges(useRules({}, [KnownCategory, ShopConfig]), Product, [
    [{ category: 'books' }],
    [{ category: 'toys' }, 'category:category: category must be one of: books, music'],
  ]);
});
