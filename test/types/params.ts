import {
  Compare,
  defineRule,
  Digits,
  Each,
  Email,
  Min,
  Pattern,
  Rules,
  Size,
  StrongPassword,
} from 'nestjs-rules';
import type { Same } from './same.js';

Size({ max: 40 }, { code: 'long', groups: ['create'] });
Size('[2,12]');
// @ts-expect-error -- misspelt bound
Size({ maximum: 40 });
// @ts-expect-error -- a number is no interval
Size(40);

Min(1);
Min(1n);
Min('0.1', { inclusive: false });
// @ts-expect-error -- a date is no bound
Min(new Date());

Digits({ integer: 1, fraction: 2 });
// @ts-expect-error -- counts are numbers
Digits({ integer: '1', fraction: 2 });

Pattern(/\d+/);
Pattern('\\d+');
// @ts-expect-error -- a number is no regular expression
Pattern(5);

StrongPassword();
// @ts-expect-error -- misspelt param
StrongPassword({ minimumLength: 12 });
// @ts-expect-error -- misspelt option
Email({ mesage: 'wrong' });

Compare('>=', 'begin', { as: 'date' });
// @ts-expect-error -- no such operator
Compare('=>', 'begin');
// @ts-expect-error -- no such reading
Compare('>=', 'begin', { as: 'time' });

Each(Email());
// @ts-expect-error -- a factory is no rule
Each(Email);

Rules({ conclusions: { email: Email() }, logic: [{ conclusion: 'email', onSuccess: 'pass' }] });
// @ts-expect-error -- a success cannot fail
Rules({ conclusions: { email: Email() }, logic: [{ conclusion: 'email', onSuccess: 'fail' }] });
// @ts-expect-error -- no such assembly
Rules({ conclusions: { email: Email() }, assemble: 'xor' });

const Prefixed = defineRule({
  code: 'prefixed',
  test: {
    string: (text, { prefix }: { prefix: string }) => {
      true satisfies Same<typeof text, string>;
      return text.startsWith(prefix);
    },
  },
});

Prefixed({ prefix: 'INV-', message: 'wrong' });
// @ts-expect-error -- its param is required
Prefixed();
// @ts-expect-error -- its param is text
Prefixed({ prefix: 1 });

// @ts-expect-error -- a test is synchronous
defineRule({ code: 'later', test: async () => true });
