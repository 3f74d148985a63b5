import { Body, Controller, Post, Query } from '@nestjs/common';
import { describe, expect, it } from '@jest/globals';
import {
  Email,
  NotBlank,
  Omittable,
  Positive,
  RuleValidator,
  UseRules,
  ValidatedBy,
  Violations,
  type Violation,
} from 'nestjs-rules';
import { platforms, useApp } from '../support/application.js';
import { answerOf, refusalOf } from '../support/results.js';
import { yieldTurns } from '../support/scheduling.js';

@RuleValidator({ name: 'emailFree', message: '{label} is taken' })
class EmailFree {
  async validate(email: string) {
    await yieldTurns(3);
    return email !== 'taken@example.com';
  }
}

class Signup {
  @NotBlank() name!: string;
  @Email() @ValidatedBy(EmailFree) email!: string;
}

const page = (form: Signup, violations: Violation[]) => ({
  form,
  faults: violations.map(({ path, code }) => `${path}:${code}`),
});

@Controller()
class Forms {
  @Post('last') last(
    @Body() form: Signup,
    @Query('step') @UseRules(Omittable(), Positive()) _step: number,
    @Violations() violations: Violation[],
  ) {
    return page(form, violations);
  }
  @Post('first') first(@Violations() violations: Violation[], @Body() form: Signup) {
    return page(form, violations);
  }
  @Post('strict') strict(@Body() form: Signup) {
    return form;
  }
}

describe.each(platforms)('@Violations() on %s', (platform) => {
  const app = useApp(platform, { controllers: [Forms], providers: [EmailFree] });
  const submit = (path: string, form: object) => app.http.post(path).type('form').send(form);
  const good = { name: 'Ann', email: 'ann@example.com' };
  const bad = { name: ' ', email: 'taken@example.com' };

  describe.each(['/first', '/last'])('standing %s', (path) => {
    it('runs the handler with the violations and what was typed', async () => {
      expect(answerOf(await submit(path, bad))).toEqual({
        form: bad,
        faults: ['name:notBlank', 'email:emailFree'],
      });
    });

    it('is empty for a valid request, also beside an invalid one', async () => {
      const [, response] = await Promise.all([submit(path, bad), submit(path, good)]);
      expect(answerOf(response)).toEqual({ form: good, faults: [] });
    });
  });

  it('gathers from every parameter', async () => {
    expect(answerOf(await submit('/last?step=0', { ...good, name: '' }))).toMatchObject({
      faults: ['name:notBlank', 'step:positive'],
    });
  });

  it('does not soften other handlers', async () => {
    expect(refusalOf(await submit('/strict', bad))).toEqual(['body name:notBlank', 'body email:emailFree']);
  });
});
