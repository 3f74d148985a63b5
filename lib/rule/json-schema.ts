import type { RuleNode } from './rule.js';

export type JsonType = 'string' | 'number' | 'integer' | 'boolean' | 'array' | 'object' | 'null';

/** A JSON Schema, or some of its keywords. */
export interface JsonSchema {
  type?: JsonType | JsonType[];
  enum?: unknown[];
  items?: JsonSchema;
  properties?: Record<string, JsonSchema>;
  additionalProperties?: JsonSchema | boolean;
  required?: string[];
  allOf?: JsonSchema[];
  anyOf?: JsonSchema[];
  oneOf?: JsonSchema[];
  not?: JsonSchema;
  $ref?: string;
  $defs?: Record<string, JsonSchema>;
  [keyword: string]: unknown;
}

/** What a rule's `schema` is told. */
export interface SchemaContext {
  /** Only the customary form of a value is asked for, so the keywords may refuse a rare one that the rule accepts. */
  readonly canonical: boolean;
}

/** What a combining rule may ask while it is described. */
export interface SchemaScope extends SchemaContext {
  isActive(rule: RuleNode): boolean;
  /** The keywords of rules for the same value. */
  describe(rules: readonly RuleNode[]): JsonSchema;
  /** For a rule on a class: the input's key for a field that has a value only if it is sent. */
  sentAs(path: string): string | undefined;
}
