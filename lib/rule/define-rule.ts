import type { RuleContext } from './context.js';
import { createRule } from './create-rule.js';
import { RulesConfigError } from './errors.js';
import type { JsonSchema, SchemaContext } from './json-schema.js';
import { isFields, type Kind, type ValueKinds } from './kinds.js';
import type { Rule, RuleNode, RuleOptions, Test, TestTable } from './rule.js';
import type { Params } from './violation.js';

type TestOf<Value, Prepared> = (value: Value, params: Prepared, context: RuleContext) => boolean;

/** What `defineRule` takes. */
export interface RuleDefinition<Given extends object, Value, Prepared = Given> {
  code: string;
  /** A template or catalogue key. An application's catalogue entry for `code` replaces it. */
  message?: string;
  /** Runs once for each use, to check and pre-compute. What it returns, if anything, is what `test` gets. */
  prepare?: (params: Given) => Prepared | void;
  /** One function, or one for each kind of value that the rule can judge. It gets `context` if it declares it. */
  test: TestOf<Value, Prepared> | { [K in Kind]?: TestOf<ValueKinds[K], Prepared> };
  /** `test` also gets `undefined` and `null`, and the rule does not make its property required. */
  judgesAbsent?: boolean;
  /** Keywords of JSON Schema 2020-12 that hold for every present value that `test` accepts. It gets what `test` gets. */
  schema?: (params: Prepared, context: SchemaContext) => JsonSchema | undefined;
  /** @internal The params that violations show, where they differ from the given ones. */
  shownParams?: (prepared: Prepared) => Params;
  /** @internal */
  variant?: (prepared: Prepared, value: unknown) => string | undefined;
  /** @internal */
  siblings?: (params: Given) => readonly string[];
  /** @internal */
  traits?: Pick<RuleNode, 'shallow' | 'aboutPresence' | 'marks'>;
}

/** Makes a rule from its params and the common options; the argument may be left out if no param is required. */
export type RuleFactory<Given extends object, Value> = (
  ...args: Partial<Given> extends Given ? [options?: Given & RuleOptions] : [options: Given & RuleOptions]
) => Rule<Value>;

const KINDS: readonly Kind[] = [
  'string',
  'number',
  'bigint',
  'boolean',
  'date',
  'array',
  'set',
  'map',
  'object',
];

/** Defines a rule that needs no dependencies. The built-in rules are made the same way. */
export function defineRule<Given extends object = object, Kinds extends Kind = never>(
  definition: Omit<RuleDefinition<Given, never>, 'test'> & {
    test: { [K in Kinds]: TestOf<ValueKinds[K], Given> };
    prepare?: undefined;
  } & { test: { call?: never } },
): RuleFactory<Given, ValueKinds[Kinds]>;
export function defineRule<Given extends object = object, Value = unknown>(
  definition: RuleDefinition<Given, Value> & { prepare?: undefined },
): RuleFactory<Given, Value>;
export function defineRule<Given extends object = object, Value = unknown, Prepared = Given>(
  definition: RuleDefinition<Given, Value, Prepared>,
): RuleFactory<Given, Value>;
export function defineRule(definition: object): unknown {
  return factoryOf(definition as RuleDefinition<object, unknown, unknown>);
}

function factoryOf<Given extends object, Value, Prepared>(
  definition: RuleDefinition<Given, Value, Prepared>,
): RuleFactory<Given, Value> {
  const { code: name, prepare, shownParams, variant, schema, judgesAbsent } = definition;
  const test = definition.test as Test | TestTable;
  verifyDefinition(name, test, judgesAbsent);

  return (options: RuleOptions = {}) =>
    createRule(name, options, () => {
      const given = paramsIn(options) as Given;
      const prepared = (prepare?.(given) ?? given) as Prepared;
      return {
        ...definition.traits,
        behaviour: { kind: 'test', test, prepared },
        params: shownParams?.(prepared) ?? (given as Params),
        defaultMessage: definition.message,
        variant: variant && bindVariant(variant, prepared),
        schema: schema && (({ canonical }): JsonSchema | undefined => schema(prepared, { canonical })),
        siblings: definition.siblings?.(given),
        judgesAbsent,
      };
    });
}

/** One that takes no value is asked once. */
function bindVariant<Prepared>(
  variant: (prepared: Prepared, value: unknown) => string | undefined,
  prepared: Prepared,
): (value: unknown) => string | undefined {
  if (variant.length > 1) return (value) => variant(prepared, value);
  const fixed = variant(prepared, undefined);
  return () => fixed;
}

function paramsIn(options: unknown): object {
  if (!isFields(options)) throw new RulesConfigError('it takes one object, with its params and options.');
  const common: readonly string[] = ['message', 'code', 'groups', 'payload'];
  return Object.fromEntries(Object.entries(options).filter(([key]) => !common.includes(key)));
}

function verifyDefinition(code: unknown, test: unknown, judgesAbsent: boolean | undefined): void {
  if (typeof code !== 'string' || code === '') throw new RulesConfigError('defineRule needs a code.');
  if (typeof test === 'function') return;
  const entries = isFields(test) ? Object.entries(test) : [];
  const isTable = entries.every(
    ([kind, entry]) => KINDS.includes(kind as Kind) && typeof entry === 'function',
  );
  if (entries.length === 0 || !isTable) {
    throw new RulesConfigError(
      `defineRule ${code}: test must be a function, or a table of them by ${KINDS.join(', ')}.`,
    );
  }
  if (judgesAbsent)
    throw new RulesConfigError(`defineRule ${code}: with judgesAbsent, test must be one function.`);
}
