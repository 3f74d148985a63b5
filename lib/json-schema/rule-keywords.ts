import type { Selection } from '../engine/selection.js';
import type { JsonSchema, JsonType, SchemaScope } from '../rule/json-schema.js';
import { flatten } from '../rule/nodes.js';
import type { RuleNode } from '../rule/rule.js';
import { allOf } from './combine.js';

const JSON_TYPES: Readonly<Record<string, JsonType>> = {
  string: 'string',
  number: 'number',
  boolean: 'boolean',
  array: 'array',
  object: 'object',
};

/** What rules say of a value that is present and bound. */
export function ruleKeywords(
  rules: readonly RuleNode[],
  selection: Selection,
  canonical: boolean,
  sentAs: SchemaScope['sentAs'] = () => undefined,
): JsonSchema {
  const isActive = (rule: RuleNode): boolean => selection.includes(rule);
  const describe = (parts: readonly RuleNode[], scope: SchemaScope): JsonSchema =>
    allOf(
      ...flatten(parts)
        .filter(isActive)
        .flatMap((rule) => [kindsJudgedBy(rule), rule.schema?.(rule.partial ? ofPartial : scope) ?? {}]),
    );
  const scopeWith = (names: SchemaScope['sentAs']): SchemaScope => {
    const scope: SchemaScope = {
      canonical,
      isActive,
      sentAs: names,
      describe: (parts) => describe(parts, scope),
    };
    return scope;
  };
  const ofPartial = scopeWith(() => undefined);
  return describe(rules, scopeWith(sentAs));
}

/** A table of tests refuses the kinds that it lacks. */
function kindsJudgedBy({ behaviour }: RuleNode): JsonSchema {
  if (behaviour.kind !== 'test' || typeof behaviour.test === 'function') return {};
  return { type: Object.keys(behaviour.test).flatMap((kind) => JSON_TYPES[kind] ?? []) };
}
