import { Email, type Result, type RulesService } from 'nestjs-rules';
import type { Same } from './same.js';

class User {
  @Email() email!: string;
}

declare const rules: RulesService;

export const result = await rules.validate(User, {});
true satisfies Same<typeof result, Result<User>>;

export const atOnce = rules.validateSync(User, {});
true satisfies Same<typeof atOnce, Result<User>>;

export const asserted = rules.assert(User, {});
true satisfies Same<typeof asserted, Promise<User>>;

for await (const each of rules.validateMany(User, [])) {
  if (each.ok) true satisfies Same<typeof each.value, User>;
}

if (result.ok) {
  true satisfies Same<typeof result.value, User>;
  // @ts-expect-error -- a pass has no violations
  void result.violations;
} else {
  true satisfies Same<(typeof result.violations)[number]['code'], string>;
  // @ts-expect-error -- a failure has no value
  void result.value;
}

rules.validateProperty(User, 'email', '');
// @ts-expect-error -- no such property
rules.validateProperty(User, 'mail', '');

rules.validate(User, {}, { report: 'all' });
// @ts-expect-error -- no such way to report
rules.validate(User, {}, { report: 'some' });
// @ts-expect-error -- an instance is no class
rules.validate(new User(), {});
