import { inspect } from 'node:util';
import { createValidator, type RuleContext, type ValidateOptions } from 'nestjs-rules/core';
import { reportsAsExpected, spell } from './compare.js';
import { type Built, declareClasses } from './declare.js';
import { randomCall, randomWorld } from './generate/classes.js';
import { Inputs } from './generate/inputs.js';
import { Random } from './generate/random.js';
import { type Expected, interpret } from './reference/interpret.js';
import { isFields } from './reference/values.js';
import { type Fields, isLucky, type World } from './spec.js';

const CALLS = 4;
// Compiling costs far more than validating, so a long run tries many inputs on each class.
const MOST_INPUTS = 100;

export interface Tally {
  cases: number;
  valid: number;
  asking: number;
  codes: Set<string>;
}

const now = (value: unknown, { params }: RuleContext) => isLucky(value, params.n as number);
const validators = {
  now,
  // Answers come out of order.
  later: async (value: unknown, context: RuleContext) => {
    for (let ticks = context.path.length % 4; ticks > 0; ticks--) await Promise.resolve();
    return now(value, context);
  },
  batch: {
    validateBatch: async (values: unknown[], contexts: RuleContext[]) =>
      values.map((value, index) => now(value, contexts[index])),
  },
};

/** Each seed makes its own classes and inputs, so a failure is reproduced by its seed alone. */
export async function fuzz(cases: number, firstSeed: number, inputsPerCall = MOST_INPUTS): Promise<Tally> {
  const tally: Tally = { cases: 0, valid: 0, asking: 0, codes: new Set() };
  for (let seed = firstSeed; tally.cases < cases; seed++) {
    try {
      await trySeed(seed, inputsPerCall, tally);
    } catch (cause) {
      throw new Error(`Seed ${seed} fails. Reproduce it: npm run fuzz -- 1 ${seed}`, {
        cause,
      });
    }
  }
  return tally;
}

async function trySeed(seed: number, inputsPerCall: number, tally: Tally): Promise<void> {
  const source = new Random(seed);
  const world = randomWorld(source);
  const types = declareClasses(world.classes);
  const tryInput = comparer(world, types);
  const prototypes = () =>
    [Object, Array, Set, Map, ...types]
      .map(({ prototype }) => Object.getOwnPropertyNames(prototype))
      .join('\n');
  const untouched = prototypes();

  for (let call = 0; call < CALLS; call++) {
    // One for each call, so that a run with more inputs repeats those of a run with fewer.
    const random = new Random(source.below(2 ** 31));
    const options = randomCall(random);
    let best: { input: Fields; faults: number } | undefined;
    for (let count = 0; count < inputsPerCall; count++) {
      const inputs = new Inputs(random, world, options.coerce === true, random.pick([0, 0, 0.05, 0.3]));
      const input = best && random.chance(0.65) ? inputs.varied(best.input) : inputs.fresh();
      const { violations, asksValidators } = await tryInput(input, options);
      if (isFields(input) && violations.length <= (best?.faults ?? Infinity))
        best = { input, faults: violations.length };
      tally.cases++;
      tally.valid += Number(violations.length === 0);
      tally.asking += Number(asksValidators);
      for (const { code } of violations) tally.codes.add(code);
    }
  }
  if (prototypes() !== untouched) throw new Error('A prototype was changed.');
}

function comparer(world: World, types: Built[]) {
  const validator = createValidator({ limits: world.limits, validators });
  const mayWait = /"(later|batch)"/.test(JSON.stringify(world));
  return async (input: unknown, options: ValidateOptions): Promise<Expected> => {
    // Objects of the input keep their numbers, so a value that is handed on differs from a copy.
    const given = new Map<unknown, number>();
    const before = spell(input, types, given);
    const expected = interpret(world, types, input, options);
    const result = mayWait
      ? await validator.validate(types[0], input, options)
      : validator.validateSync(types[0], input, options);
    const refuse = (reason: string) =>
      new Error(
        `${reason}\n${inspect({ world, options, input, expected, result }, { depth: null, breakLength: 160 })}`,
      );

    if (spell(input, types) !== before) throw refuse('The input was changed.');
    if (!reportsAsExpected(result, expected, world, options)) throw refuse('The violations differ.');
    if (
      options.report === 'all' &&
      result.ok !== (await validator.validate(types[0], input, { ...options, report: 'first' })).ok
    )
      throw refuse('The verdict depends on `report`.');
    if (result.ok && spell(result.value, types, new Map(given)) !== spell(expected.value, types, given))
      throw refuse('The values differ.');
    return expected;
  };
}
