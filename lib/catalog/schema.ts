import { briefly, shorten } from '../formats/text.js';
import { awaiting } from '../rule/awaiting.js';
import { createRule } from '../rule/create-rule.js';
import { RulesConfigError, validatorFault } from '../rule/errors.js';
import type { JsonSchema } from '../rule/json-schema.js';
import { isThenable } from '../rule/kinds.js';
import { marksOf } from '../rule/nodes.js';
import { add, fail, Failure, type Outcome } from '../rule/outcome.js';
import { placeAt, type Steps, valueAt } from '../rule/paths.js';
import type { Place } from '../rule/place.js';
import type { Judge, JudgeScope, Parse, Rule, RuleNode, RuleOptions } from '../rule/rule.js';
import type { Run } from '../rule/run.js';
import {
  isStandardSchema,
  type StandardIssue,
  type StandardResult,
  type StandardSchema,
} from '../rule/standard-schema.js';

// Some libraries quote the input in their messages, however long it is.
const MAX_MESSAGE_LENGTH = 1000;

const whenAnswered = /* @__PURE__ */ awaiting('schema');

/**
 * A schema of zod, valibot, ArkType or any other Standard Schema library accepts the value, absent or not.
 * Directly on a property, item or parameter, its output takes the value's place.
 */
export function Schema(schema: StandardSchema, options?: RuleOptions): Rule {
  return createRule('schema', options, () => {
    if (!isStandardSchema(schema))
      throw new RulesConfigError('it takes a Standard Schema, such as one of zod, valibot or ArkType.');
    const parser = (scope: JudgeScope, rule: RuleNode): Parse => parserOf(schema, scope, rule);
    const build = (scope: JudgeScope, rule: RuleNode): Judge => {
      const parse = parser(scope, rule);
      return (value, run, place) => parse(value, run, place, dropOutput);
    };
    return {
      behaviour: { kind: 'judge', build },
      parser,
      settings: schema,
      judgesAbsent: true,
      schema: ({ canonical }) => (canonical ? ownJsonSchemaOf(schema) : undefined),
    };
  });
}

/** What the library says of its input by Standard JSON Schema, unless that refers to definitions of its own. */
function ownJsonSchemaOf(schema: StandardSchema): JsonSchema | undefined {
  const { jsonSchema } = schema['~standard'] as { jsonSchema?: { input(options: object): JsonSchema } };
  try {
    const { $schema: _, ...keywords } = jsonSchema?.input({ target: 'draft-2020-12' }) ?? {};
    return JSON.stringify(keywords).includes('"$ref"') ? undefined : keywords;
  } catch {
    // It throws for what it cannot express.
    return undefined;
  }
}

function dropOutput(): Outcome {
  return undefined;
}

function parserOf(schema: StandardSchema, scope: JudgeScope, rule: RuleNode): Parse {
  const { omittable, nullable } = marksOf(scope.allowances);
  return (value, run, place, next) => {
    const conclude = (result: StandardResult<unknown>): Outcome => {
      if (!result.issues) return next(result.value);
      // The schema is asked even so, since it may have a default.
      const isAllowed = value === undefined ? omittable : value === null && nullable;
      return isAllowed ? next(value) : failuresOf(result.issues, rule, value, run, place);
    };
    const answer = ask(schema, value);
    return isThenable(answer) ? whenAnswered(answer, run, place, conclude) : conclude(answer);
  };
}

function ask(schema: StandardSchema, value: unknown): ReturnType<StandardSchema['~standard']['validate']> {
  try {
    return schema['~standard'].validate(value);
  } catch (error) {
    throw validatorFault('schema', error);
  }
}

function failuresOf(
  issues: readonly StandardIssue[],
  rule: RuleNode,
  value: unknown,
  run: Run,
  place: Place,
): Outcome {
  let outcome: Outcome;
  for (const issue of issues) {
    const steps = stepsTo(issue);
    const at = placeAt(value, place, steps, run);
    // The library's message may quote the value.
    const text = at.sensitive ? undefined : shorten(issue.message, MAX_MESSAGE_LENGTH);
    outcome = add(outcome, new Failure({ ...rule, text }, valueAt(value, steps), at));
    if (outcome.failed >= run.stopAt) break;
  }
  return outcome ?? fail(rule, value, place);
}

function stepsTo({ path = [] }: StandardIssue): Steps {
  return Array.from(path, (segment) => {
    const key: unknown = typeof segment === 'object' && segment !== null ? segment.key : segment;
    // The key of a Map can be anything.
    if (typeof key === 'number' || typeof key === 'string') return key;
    return typeof key === 'object' || typeof key === 'function'
      ? typeof key
      : briefly(key, MAX_MESSAGE_LENGTH);
  });
}
