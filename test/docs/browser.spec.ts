import { RuleValidator } from 'nestjs-rules';
import { createValidator, Email, Size, Unique, ValidatedBy } from 'nestjs-rules/core';
import { faultsOf } from '../support/results.js';
import { useRules } from '../support/service.js';

class SignUp {
  @Email() @Unique('User') email!: string;
  @Size('[3,20]') @ValidatedBy('nameAllowed') name!: string;
}

const validator = createValidator({ skipInjected: true, locale: 'en' });
const result = validator.validateSync(SignUp, { email: 'nope', name: 'Ada' });

@RuleValidator()
class NameAllowed {
  validate(name: string) {
    return name !== 'root';
  }
}

const server = useRules({ lookup: { find: async ({ criteria }) => criteria.map(() => true) } }, [
  NameAllowed,
]);

it('checks what it can in the browser, and the rest on the server', async () => {
  expect(faultsOf(result)).toEqual(['email:email']);
  const input = { email: 'ada@example.com', name: 'root' };
  expect(faultsOf(validator.validateSync(SignUp, input))).toEqual([]);
  expect(await server.faults(SignUp, input)).toEqual(['email:unique', 'name:nameAllowed']);
});
