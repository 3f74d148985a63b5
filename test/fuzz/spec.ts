// Classes as plain data: the engine gets them as decorators, and the reference reads them as they are.

export type Fields = Record<string, unknown>;
export type Scalar = 'string' | 'number' | 'boolean' | 'bigint' | 'date';
export type Container = 'array' | 'set' | 'map' | 'record';

/** Classes are named by their index, so that they can refer to one another. */
export type TypeSpec =
  | { is: 'any' | Scalar }
  | { is: 'class'; index: number }
  | { is: 'union'; by: string; members: Record<string, number> }
  /** `checked` marks a collection that is met again, by the parts of a combining rule. */
  | { is: Container; item: TypeSpec; checked?: boolean };

export interface Wording {
  code?: string;
  message?: string;
}

export type Expression = string | { op: '!' | '&&' | '||'; operands: Expression[] };

export interface StepSpec extends Wording {
  condition?: Expression;
  conclusion: Expression;
  onSuccess?: 'next' | 'pass';
  onFailure?: 'fail' | 'next';
  onConditionFalse?: 'next' | 'pass' | 'fail';
}

export type Leaf =
  | { name: 'notNull' | 'null' | 'empty' | 'notEmpty' | 'notBlank' | 'integer' | 'assertTrue' }
  | { name: 'size' | 'min' | 'satisfies'; n: number }
  | { name: 'oneOf'; values: unknown[] }
  | { name: 'sameAs'; key: string }
  | { name: 'exactlyOne' | 'atLeastOne'; keys: string[] };

export type Combining =
  | { name: 'each' | 'allOf' | 'anyOf' | 'not'; parts: RuleSpec[] }
  /** The condition, `then` and perhaps `otherwise`. */
  | { name: 'when'; parts: RuleSpec[] }
  | { name: 'field'; key: string; parts: RuleSpec[] }
  /** The id of `parts[2]` is `p2`. */
  | { name: 'rules'; parts: RuleSpec[]; logic?: StepSpec[]; assemble?: 'or'; order?: number };

export type RuleSpec = Wording & { groups?: string[] } & (
    | Leaf
    | Combining
    | { name: 'omittable' | 'nullable' | 'trim' | 'override' }
    | { name: 'label'; text: string }
    | { name: 'valid'; convertGroups?: Record<string, string> }
    | { name: 'ask'; validator: 'now' | 'later' | 'batch'; n: number }
  );

export interface PropertySpec {
  key: string;
  type: TypeSpec;
  rules: RuleSpec[];
  initial?: unknown;
}

export interface ClassSpec {
  parent?: number;
  properties: PropertySpec[];
  rules: RuleSpec[];
  sequence?: string[];
  /** Its constructor defines every key, as ES2022 class fields do. */
  definesFields: boolean;
}

/** The first class is the one that is validated. */
export interface World {
  classes: ClassSpec[];
  limits: { maxDepth: number; maxItems: number; maxViolations: number; concurrency: number };
}

/** The verdict of `Satisfies` and of the validators: arbitrary, repeatable and mostly true. */
export function isLucky(value: unknown, salt: number): boolean {
  const text = typeof value === 'object' && value !== null ? `{${Object.keys(value).length}}` : String(value);
  return [...text].reduce((sum, character) => sum + character.charCodeAt(0), salt) % 6 !== 0;
}
