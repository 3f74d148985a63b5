// The deliberate differences from ValidationPipe and class-validator, as docs/migration.md lists them.
import { setTimeout } from 'node:timers/promises';
import { Type } from 'class-transformer';
import { IsInt, ValidateBy, ValidateNested } from 'class-validator';
import { RulesPipe } from 'nestjs-rules';
import { validate, validateSync } from 'nestjs-rules/class-validator';
import { useRules } from '../support/service.js';

const rules = useRules({ validationPipe: {}, limits: { timeoutMs: 50 } });
const pipe = async (metatype: new () => object, body: unknown) =>
  rules.get(RulesPipe).transform(body, { type: 'body', metatype });

class Tree {
  @IsInt({ message: 'got $value' }) id: unknown = 1;
  @ValidateNested() @Type(() => Tree) next?: Tree;
}

it('a value in a message stays text', async () => {
  await expect(pipe(Tree, { id: '$target $&' })).rejects.toMatchObject({
    response: { message: ['got $target $&'] },
  });
});

it('asynchronous failures come in the order of declaration', async () => {
  const FailsAfter = (ms: number) =>
    ValidateBy({ name: `after${ms}`, validator: { validate: () => setTimeout(ms, false) } });
  class Slow {
    @FailsAfter(1) @FailsAfter(10) name?: string;
  }
  const [error] = await validate(new Slow());
  expect(Object.keys(error.constraints!)).toEqual(['after10', 'after1']);
});

it.each([70, 5000])('input that is %i levels deep is refused', async (levels) => {
  const body = JSON.parse(`${'{"next":'.repeat(levels)}{}${'}'.repeat(levels)}`);
  await expect(pipe(Tree, body)).rejects.toMatchObject({
    status: 400,
    response: { message: [expect.stringContaining('64')] },
  });
});

it('an asynchronous constraint has a time limit', async () => {
  class Stuck {
    @ValidateBy({ name: 'stuck', validator: { validate: () => new Promise(() => undefined) } }) name?: string;
  }
  await expect(pipe(Stuck, {})).rejects.toThrow('did not answer within 50 ms');
});

it('a cycle is checked once', () => {
  const tree = Object.assign(new Tree(), { id: 'x' });
  tree.next = tree;
  expect(validateSync(tree).map(({ property }) => property)).toEqual(['id']);
});

it('ValidateNested twice on a property reports once', () => {
  class Twice {
    @ValidateNested() @ValidateNested() tree = Object.assign(new Tree(), { id: 'x' });
  }
  expect(validateSync(new Twice())[0].children).toHaveLength(1);
});

it('the whitelist makes no exception for a key like hasOwnProperty', () => {
  const tree = Object.assign(new Tree(), { hasOwnProperty: 1 });
  validateSync(tree, { whitelist: true });
  expect(Object.keys(tree)).toEqual(['id', 'next']);
});
