import { applyDecorators } from '@nestjs/common';
import { AssertTrue, defineRule, Email, Min, NotBlank, Past, Size } from 'nestjs-rules';

enum Inbox {
  Sales = 'sales@example.com',
}

enum Level {
  Low,
}

const WorkEmail = () => applyDecorators(Email(), NotBlank(), Size({ max: 80 }));
const Even = defineRule({ code: 'even', test: (value: number) => value % 2 === 0 });
const Lower = defineRule({ code: 'lower', test: { string: (text) => text === text.toLowerCase() } });

export class Fitting {
  @Email() plain!: string;
  @Email() optional?: string;
  @Email() nullable!: string | null;
  @Email() union!: string | number;
  @Email() enumerated!: Inbox;
  @Email() literal!: 'a@example.com' | 'b@example.com';
  @Email() branded!: string & { brand: 'email' };
  @Email() untold: unknown;
  @Email() readonly fixed!: string;
  @Email() private hidden!: string;
  @Email() protected inherited!: string;
  @Email() get derived(): string {
    return this.hidden;
  }
  @WorkEmail() composed!: string;
  @applyDecorators(Email(), NotBlank()) composedInPlace!: string;

  @Min(1) number!: number;
  @Min(1) bigint!: bigint;
  @Min(1) decimalText!: string;
  @Min(1) level!: Level;
  @Size({ max: 3 }) list!: readonly string[];
  @Size({ max: 3 }) set!: Set<string>;
  @Past() date!: Date;
  @Past() isoText!: string;
  @AssertTrue() accepted!: boolean;
  @Even() even!: number;
  @Lower() lower!: string;
}

export class Unfitting {
  // @ts-expect-error -- Email takes text
  @Email() number!: number;
  // @ts-expect-error -- being optional does not help
  @Email() optional?: number;
  // @ts-expect-error -- nor does being nullable
  @Email() nullable!: number | null;
  // @ts-expect-error -- nor readonly
  @Email() readonly fixed!: number;
  // @ts-expect-error -- no member is text
  @Email() union!: number | boolean;
  // @ts-expect-error -- a numeric enum
  @Email() level!: Level;
  // @ts-expect-error -- a list needs Each
  @Email() list!: string[];
  // @ts-expect-error -- a getter's type counts too
  @Email() get derived(): number {
    return this.number;
  }

  // @ts-expect-error -- Min takes numbers
  @Min(1) flag!: boolean;
  // @ts-expect-error -- Size takes text and collections
  @Size({ max: 3 }) count!: number;
  // @ts-expect-error -- Past takes dates and text
  @Past() timestamp!: number;
  // @ts-expect-error -- AssertTrue takes booleans
  @AssertTrue() accepted!: string;
  // @ts-expect-error -- a user's rule takes what its test does
  @Even() even!: string;
  // @ts-expect-error -- or what its table has tests for
  @Lower() lower!: number;
}
