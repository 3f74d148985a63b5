import { ParseArrayPipe } from '@nestjs/common';
import { Each, Nullable, Omittable, Schema, Valid } from '../../catalog/index.js';
import type { Target } from '../../engine/engine.js';
import { INPUT_LABEL } from '../../engine/targets.js';
import { classModelOf, fieldInfo } from '../../model/class-model.js';
import { hasRules } from '../../model/shape.js';
import { verifySiblings } from '../../model/siblings.js';
import { isValid, modelValue } from '../../model/value-model.js';
import { nodeOf } from '../../rule/create-rule.js';
import { RulesConfigError } from '../../rule/errors.js';
import { allNodes, marksOf } from '../../rule/nodes.js';
import type { ValidateOptions } from '../../rule/options.js';
import { Place } from '../../rule/place.js';
import type { RuleNode } from '../../rule/rule.js';
import type { StandardSchema } from '../../rule/standard-schema.js';
import type { ViolationSource } from '../../rule/violation.js';
import { type SchemaSource, schemaSourceOf } from '../../standard-schema/schema-source.js';
import type { ParameterDeclaration } from '../use-rules.decorator.js';

/** What is known of a parameter from its type and decorators. */
export interface ParameterFacts {
  readonly index: number;
  readonly title: string;
  readonly source: ViolationSource | undefined;
  /** As in `@Query('page')`. */
  readonly name: string | undefined;
  readonly type: unknown;
  /** Its own pipes, but for `RulesPipe`. */
  readonly pipes: readonly unknown[];
  readonly namesRulesPipe?: boolean;
  readonly declaration: ParameterDeclaration | undefined;
  /** The transport has its own schema, as GraphQL has, and has enforced its types, keys and what may be absent. */
  readonly isTypedByTransport?: boolean;
  /** The class of an array's items, where the transport tells it. */
  readonly itemType?: unknown;
}

/** A parameter that has something to check. */
export interface Parameter extends ParameterFacts {
  /** Its own pipes expect a checked object, so it is checked before them rather than after. */
  readonly beforePipes: boolean;
  /** It is checked without being bound. */
  readonly asItIs?: boolean;
  /** It stands for the `schema` option of the parameter's decorator. */
  readonly schema?: StandardSchema;
}

/** What to compile for a parameter. */
export interface ParameterTarget extends Target {
  readonly options: ValidateOptions;
  /** No body at all is a body with no properties, each of which then says that it is missing. */
  readonly emptyIfAbsent: boolean;
}

export const PLAIN_TYPES: readonly unknown[] = [String, Number, Boolean, BigInt, Date, Array];

/** The checks of one parameter: its own schema, if it has one, then whatever is left to judge the output. */
export function toParameters(facts: ParameterFacts, schema: StandardSchema | undefined): Parameter[] {
  const parameter = toParameter(facts);
  if (schema === undefined) return parameter ? [parameter] : [];
  const madeFrom = classBehind(schema)?.type;
  const forSchema: Parameter = {
    ...facts,
    schema,
    type: madeFrom,
    declaration: facts.declaration && { rules: [], options: facts.declaration.options },
    // Where Nest's pipe would enforce it.
    beforePipes: facts.pipes.length > 0,
  };
  // A plain type only describes the output, and a class need not be checked again if the schema was made from it.
  const addsClass = hasRules(facts.type) && facts.type !== madeFrom;
  if (parameter === undefined || !(addsClass || facts.declaration?.rules.length)) return [forSchema];
  return [forSchema, facts.type === madeFrom ? { ...parameter, type: undefined } : parameter];
}

/** A schema from `toStandardSchema` runs as its class, with the application's validators, messages and codes. */
function classBehind(schema: StandardSchema | undefined): SchemaSource | undefined {
  const source = schemaSourceOf(schema);
  return hasRules(source?.type) ? source : undefined;
}

export function toParameter(facts: ParameterFacts): Parameter | undefined {
  const { source, name, type, pipes, declaration } = facts;
  const isObject = hasRules(type) && !isMadeByPipe(facts);
  const isPlain =
    !facts.isTypedByTransport &&
    PLAIN_TYPES.includes(type) &&
    pipes.length === 0 &&
    (name !== undefined || source === 'body');
  const isImplied =
    (source !== 'custom' || facts.namesRulesPipe) && (isObject || isPlain || itemTypeOf(facts) !== undefined);
  if (declaration === undefined && !isImplied) return undefined;
  const comesAsObject =
    source === 'body' || (name === undefined && (source === 'query' || source === 'param'));
  return { ...facts, beforePipes: isObject && comesAsObject && pipes.length > 0 };
}

export function targetOf(parameter: Parameter): ParameterTarget {
  const { source, name, type, declaration, isTypedByTransport } = parameter;
  const rules: RuleNode[] = [...impliedRulesOf(parameter), ...(declaration?.rules ?? [])];
  const model = modelValue([...allowancesOf(parameter), ...rules], { declared: type });
  const { shape } = model;
  const nested = shape.kind === 'class' ? classModelOf(shape.type) : undefined;
  verifySiblings(rules, nested?.type, true);
  if (rules.length === 0 && declaration !== undefined && !nested && shape.kind !== 'scalar') {
    throw new RulesConfigError(
      '@UseRules has nothing to check: the type is no class with rules. For an array or interface, add Valid(() => TheClass).',
    );
  }

  const field = fieldInfo(name ?? '', name ?? '', model);
  const label = field.label ?? (name === undefined ? (nested?.label ?? INPUT_LABEL) : undefined);
  const isHeaders = source === 'header';
  return {
    model,
    place: Place.root({ ...field, label }, name),
    lowerCaseKeys: isHeaders,
    options: {
      // Every request has headers that no class declares.
      ...(isHeaders && { unknown: 'strip' }),
      // A field without rules is still one that the transport's schema declares.
      ...(isTypedByTransport && { unknown: 'keep' }),
      ...classBehind(parameter.schema)?.options,
      ...declaration?.options,
    },
    emptyIfAbsent:
      nested !== undefined && source !== undefined && source !== 'custom' && !marksOf(model.rules).omittable,
  };
}

function impliedRulesOf(parameter: Parameter): RuleNode[] {
  const { schema } = parameter;
  if (schema !== undefined) return [nodeOf(classBehind(schema) ? Valid() : Schema(schema))];
  const itemType = itemTypeOf(parameter);
  if (itemType === undefined) return [];
  const valid = nodeOf(Valid(() => itemType));
  if (!parameter.isTypedByTransport) return [valid];
  const namesItems = [...allNodes(parameter.declaration?.rules ?? [])].some(isValid);
  return namesItems ? [] : [valid, nodeOf(Each(Nullable()))];
}

/** What the transport's schema let through. `null` does not get past a rule, though, unless `Nullable` says so. */
function allowancesOf({ isTypedByTransport, name, declaration }: Parameter): RuleNode[] {
  if (!isTypedByTransport || name === undefined) return [];
  return (declaration?.rules.length ? [Omittable()] : [Omittable(), Nullable()]).map(nodeOf);
}

/** As in `@Param('id', UserByIdPipe) user: User`, where the class is no DTO. */
function isMadeByPipe({ source, name, pipes }: ParameterFacts): boolean {
  return (source === 'param' || source === 'header') && name !== undefined && pipes.length > 0;
}

/** `ParseArrayPipe({ items })` knows only class-validator's decorators. */
export function itemTypeOf({ pipes, itemType }: ParameterFacts): unknown {
  const pipe = pipes.find((each) => each instanceof ParseArrayPipe) as
    { options?: { items?: unknown } } | undefined;
  return hasRules(pipe?.options?.items) ? pipe.options.items : itemType;
}
