import { ParseArrayPipe } from '@nestjs/common';
import { Valid } from '../../catalog/valid.js';
import type { Target } from '../../engine/engine.js';
import { INPUT_LABEL } from '../../engine/targets.js';
import { classModelOf, fieldInfo } from '../../model/class-model.js';
import { hasRules } from '../../model/shape.js';
import { verifySiblings } from '../../model/siblings.js';
import { modelValue } from '../../model/value-model.js';
import { nodeOf } from '../../rule/create-rule.js';
import { RulesConfigError } from '../../rule/errors.js';
import { marksOf } from '../../rule/nodes.js';
import type { ValidateOptions } from '../../rule/options.js';
import { Place } from '../../rule/place.js';
import type { RuleNode } from '../../rule/rule.js';
import type { ViolationSource } from '../../rule/violation.js';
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
}

/** A parameter that has something to check. */
export interface Parameter extends ParameterFacts {
  /** Its own pipes expect a checked object, so it is checked before them rather than after. */
  readonly beforePipes: boolean;
  /** It is checked without being bound. */
  readonly asItIs?: boolean;
}

/** What to compile for a parameter. */
export interface ParameterTarget extends Target {
  readonly options: ValidateOptions;
  /** No body at all is a body with no properties, each of which then says that it is missing. */
  readonly emptyIfAbsent: boolean;
}

const PLAIN_TYPES: readonly unknown[] = [String, Number, Boolean, BigInt, Date, Array];

export function toParameter(facts: ParameterFacts): Parameter | undefined {
  const { source, name, type, pipes, declaration } = facts;
  const isObject = hasRules(type) && !isMadeByPipe(facts);
  const isPlain =
    PLAIN_TYPES.includes(type) && pipes.length === 0 && (name !== undefined || source === 'body');
  const isImplied =
    (source !== 'custom' || facts.namesRulesPipe) && (isObject || isPlain || itemTypeOf(pipes) !== undefined);
  if (declaration === undefined && !isImplied) return undefined;
  const comesAsObject =
    source === 'body' || (name === undefined && (source === 'query' || source === 'param'));
  return { ...facts, beforePipes: isObject && comesAsObject && pipes.length > 0 };
}

export function targetOf(parameter: Parameter): ParameterTarget {
  const { source, name, type, pipes, declaration } = parameter;
  const itemType = itemTypeOf(pipes);
  const rules: RuleNode[] = [
    ...(itemType ? [nodeOf(Valid(() => itemType))] : []),
    ...(declaration?.rules ?? []),
  ];
  const model = modelValue(rules, { declared: type });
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
    // Every request has headers that no class declares.
    options: { ...(isHeaders && { unknown: 'strip' }), ...declaration?.options },
    emptyIfAbsent:
      nested !== undefined && source !== undefined && source !== 'custom' && !marksOf(model.rules).omittable,
  };
}

/** As in `@Param('id', UserByIdPipe) user: User`, where the class is no DTO. */
function isMadeByPipe({ source, name, pipes }: ParameterFacts): boolean {
  return (source === 'param' || source === 'header') && name !== undefined && pipes.length > 0;
}

/** `ParseArrayPipe({ items })` knows only class-validator's decorators. */
function itemTypeOf(pipes: readonly unknown[]): unknown {
  const pipe = pipes.find((each) => each instanceof ParseArrayPipe) as
    { options?: { items?: unknown } } | undefined;
  return hasRules(pipe?.options?.items) ? pipe.options.items : undefined;
}
