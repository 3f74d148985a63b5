import { type ArgumentMetadata, ValidationPipe, type ValidationPipeOptions } from '@nestjs/common';
import { Test } from '@nestjs/testing';
import * as classTransformer from 'class-transformer';
import * as classValidator from 'class-validator';
import { RulesModule, RulesPipe } from 'nestjs-rules';
import { answerOf, Comparison, spellOut } from './support/answers.js';
import { DECORATORS, decoratorsOf, type Library, STRUCTURAL } from './support/every-decorator.js';
import { mutationsOf, ODD_VALUES } from './support/mutations.js';
import { pipeOptionSets } from './support/option-sets.js';
import type { Sample } from './support/samples.js';
import { versions } from './support/versions.js';

async function ourPipe(validationPipe: ValidationPipeOptions): Promise<RulesPipe> {
  const module = await Test.createTestingModule({
    imports: [RulesModule.forRoot({ validationPipe })],
  }).compile();
  return module.get(RulesPipe);
}

async function comparePipes(options: ValidationPipeOptions, library: Library = classValidator) {
  const ours = await ourPipe(options);
  // Last, since all of Nest's pipes use the packages of the newest one.
  const theirs = new ValidationPipe({ validatorPackage: library, ...options } as ValidationPipeOptions);
  const comparison = new Comparison();
  const compare = (make: () => unknown, metadata: ArgumentMetadata) =>
    comparison.add(
      `${metadata.type} ${metadata.metatype?.name} ${spellOut(make())}`,
      () => theirs.transform(make(), metadata),
      () => ours.transform(make(), metadata),
    );
  const compareBodies = async ({ type }: Sample, bodies: string[]) => {
    for (const body of bodies) await compare(() => JSON.parse(body), { type: 'body', metatype: type });
  };
  return { comparison, compare, compareBodies };
}

describe.each(versions)('with class-validator $version', ({ version, library, decorators, features }) => {
  const count = version === '0.15' ? 20 : 4;

  it('the samples use every decorator', () => {
    expect([...Object.keys(DECORATORS), ...STRUCTURAL]).toEqual(
      expect.arrayContaining(decoratorsOf(library)),
    );
  });

  it('the samples pass before they are spoilt', async () => {
    const pipe = await ourPipe({});
    const refused: string[] = [];
    for (const { type, body } of [...decorators, ...features]) {
      const answer = await answerOf(() =>
        pipe.transform(JSON.parse(JSON.stringify(body)), { type: 'body', metatype: type }),
      );
      if (!answer.startsWith('gives')) refused.push(`${type.name} ${answer}`);
    }
    expect(refused).toEqual([]);
  });

  it('every decorator answers as in ValidationPipe', async () => {
    const options = { transform: true, exceptionFactory: (errors: unknown[]) => errors };
    const { comparison, compareBodies } = await comparePipes(options, library);
    const odd = ODD_VALUES.map((value) => `{"one":${value},"many":[${value}]}`);
    for (const sample of decorators) await compareBodies(sample, [JSON.stringify(sample.body), '{}', ...odd]);
    comparison.expectAgreement('gives', 'refuses');
  });

  it.each(pipeOptionSets.map((options, index) => [index, options] as const))(
    'spoilt bodies get the answers of ValidationPipe under option set %i, %j',
    async (index, options) => {
      const { comparison, compareBodies } = await comparePipes(options, library);
      for (const [at, sample] of features.entries())
        await compareBodies(sample, mutationsOf(sample.body, count, index * 100 + at));
      comparison.expectAgreement('gives', 'refuses');
    },
  );
});

describe('as ValidationPipe', () => {
  const { features } = versions[0];
  const tree = features.find(({ type }) => type.name === 'Tree')!;

  it.each<ValidationPipeOptions>([
    {},
    { transform: true, validateCustomDecorators: true },
    { whitelist: true, forbidNonWhitelisted: true, skipMissingProperties: true },
    { whitelist: true, transform: true, expectedType: tree.type },
  ])('it treats every kind of parameter, and values that are no JSON objects, under %j', async (options) => {
    const { comparison, compare } = await comparePipes(options);
    const values = [
      ...[undefined, null, '', '1', 'true', 0, false].map((value) => () => value),
      () => [{ id: 1 }],
      () => Buffer.from('a'),
      () => new Date(0),
      () => new Map([['id', 1]]),
      () => ({ id: 1, children: undefined }),
      () => ({ id: 1, children: [Buffer.from('a')] }),
      () => ({ id: 1, children: Object.assign([], { 2: { id: 2 } }) }),
      () => Object.assign(Object.create(null), { id: 1, extra: Object.create(null) }),
      () => Object.assign(new tree.type(), { id: 1 }),
    ];
    for (const type of ['body', 'query', 'param', 'custom'] as const)
      for (const metatype of [undefined, String, Number, Boolean, Date, Array, Object, class {}, tree.type])
        for (const data of [undefined, 'name'])
          for (const make of values) await compare(make, { type, metatype, data });
    comparison.expectAgreement('gives', 'refuses');
  });

  it.each<[string, ValidationPipeOptions]>([
    ['validatorPackage', { validatorPackage: { ...classValidator, validate: async () => [] } }],
    [
      'transformerPackage',
      { whitelist: true, transformerPackage: { ...classTransformer, classToPlain: () => ({ own: true }) } },
    ],
  ])('it uses the functions of %s', async (_, options) => {
    const { comparison, compareBodies } = await comparePipes(options);
    await compareBodies(tree, mutationsOf(tree.body, 20));
    comparison.expectAgreement('gives');
  });
});
