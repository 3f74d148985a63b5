// The inputs and verdicts in constraints.json come from Hibernate Validator's unit tests (commit 3f5efd2, Apache-2.0),
// put into this package's rule names. Each is `{ rule, args, value, valid }`.
import 'reflect-metadata';
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { NestFactory } from '@nestjs/core';
import * as library from 'nestjs-rules';

const app = await NestFactory.createApplicationContext(library.RulesModule.forRoot(), { logger: ['error'] });
const rules = app.get(library.RulesService);

/** The codes of the value's violations. */
async function judge(name, args, value) {
  // JSON has no regular expressions, so the data holds the source of one.
  const rule = name === 'Pattern' ? library.Pattern(new RegExp(args[0])) : library[name](...args);
  class Subject {}
  rule(Subject.prototype, 'value');
  const result = await rules.validate(Subject, { value });
  return result.ok ? [] : result.violations.map(({ code }) => code);
}

export const constraints = {
  name: 'constraints',
  size: 261,
  async cases(folder) {
    const entries = JSON.parse(await readFile(join(folder, 'constraints.json'), 'utf8'));
    return entries.map(({ rule, args, value, valid }) => ({
      title: `${rule}(${JSON.stringify(args).slice(1, -1)}) on ${JSON.stringify(value)}`,
      // The rule itself must refuse: a `type` or `required` violation would be the right verdict by accident.
      expected: valid ? [] : [rule[0].toLowerCase() + rule.slice(1)],
      run: () => judge(rule, args, value),
    }));
  },
};
