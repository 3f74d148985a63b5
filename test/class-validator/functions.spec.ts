import { plainToInstance } from 'class-transformer';
import * as ours from 'nestjs-rules/class-validator';
import { answerOf, Comparison } from './support/answers.js';
import { mutationsOf } from './support/mutations.js';
import { validatorOptionSets } from './support/option-sets.js';
import { versions } from './support/versions.js';

const FUNCTIONS = ['validate', 'validateSync', 'validateOrReject'] as const;

describe.each(versions)(
  'nestjs-rules/class-validator beside $version',
  ({ library, decorators, features }) => {
    it.each([undefined, ...validatorOptionSets].map((options, index) => [index, options] as const))(
      'gives the same errors, and leaves the same object, under option set %i, %j',
      async (index, options) => {
        const comparison = new Comparison();
        for (const [at, sample] of [...features, ...decorators].entries()) {
          const bodies = mutationsOf(sample.body, at < features.length ? 15 : 1, index * 1000 + at);
          for (const [turn, body] of bodies.entries()) {
            const name = FUNCTIONS[(turn + index) % FUNCTIONS.length];
            const make = (): object => plainToInstance(sample.type, JSON.parse(body));
            // A string would be taken for the name of a schema.
            if (!(await answerOf(make)).startsWith('gives') || body.startsWith('"')) continue;
            const run = (functions: typeof ours) => async () => {
              const object = make();
              return [await functions[name](object, options), object];
            };
            await comparison.add(`${name} ${sample.type.name} ${body}`, run(library), run(ours));
          }
        }
        comparison.expectAgreement('gives', 'refuses');
      },
    );

    it('passes on what a constraint throws or rejects with', async () => {
      const error = new Error('The directory is down.');
      const validate = (value: unknown) => {
        if (value === 'now') throw error;
        return Promise.reject(error);
      };
      class Account {
        @library.ValidateBy({ name: 'known', validator: { validate } }) name = 'later';
      }
      await expect(ours.validate(new Account())).rejects.toBe(error);
      expect(() => ours.validateSync(Object.assign(new Account(), { name: 'now' }))).toThrow(error);
    });

    it('checks a class whose constructor needs arguments', async () => {
      class Money {
        @library.Min(0) cents: number;
        constructor(amount: { cents: number }) {
          this.cents = amount.cents;
        }
      }
      const debt = new Money({ cents: -1 });
      expect(await ours.validate(debt)).toEqual(await library.validate(debt));
    });

    it('leaves a schema name to class-validator', async () => {
      const [error] = await ours.validate('unregistered', {});
      expect(error.constraints).toHaveProperty('unknownValue');
    });
  },
);
