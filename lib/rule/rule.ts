import type { RuleContext } from './context.js';
import type { JsonSchema, SchemaScope } from './json-schema.js';
import type { Class, Kind } from './kinds.js';
import type { ForeignOptions } from './options.js';
import type { Outcome } from './outcome.js';
import type { Place } from './place.js';
import type { Run } from './run.js';
import type { ValidatorHandle, ValidatorRef } from './validator.js';
import type { Params } from './violation.js';

/** The options that every rule takes. */
export interface RuleOptions {
  /** A template, or a catalogue key such as `'{user.taken}'`. */
  message?: string;
  code?: string;
  /** The rule runs only when one of these is asked for. */
  groups?: readonly string[];
  /** Copied to the violation. */
  payload?: unknown;
}

/** Refuses to compile where no value of the property's type is one that the rule can judge. */
type Fitting<Target, Key, Value> = Key extends keyof Target
  ? unknown extends Target[Key] | Value
    ? unknown
    : [Extract<Target[Key], Value> | Extract<Value, Target[Key]>] extends [never]
      ? { 'this rule does not fit the type of the property; it takes': Value }
      : unknown
  : unknown;

/** A rule for values of type `Value`: data to inspect and combine, and a decorator for properties and classes. */
export interface Rule<Value = unknown> {
  // eslint-disable-next-line @typescript-eslint/no-unsafe-function-type -- as in ClassDecorator
  (target: Function): void;
  <Target extends object, Key extends string | symbol>(
    target: Target,
    key: Key & Fitting<Target, Key, Value>,
    descriptor?: PropertyDescriptor,
  ): void;
  readonly code: string;
  readonly params: Params;
  readonly groups: readonly string[];
  readonly message: string | undefined;
}

/** Any rule, whatever it judges. */
export type AnyRule = Pick<Rule, 'code' | 'params' | 'groups' | 'message'> & ((...args: never[]) => void);

/** All that is needed to turn a failure into a violation. */
export interface Wording {
  /** The default code, and the key of the message in the catalogues. */
  readonly name: string;
  /** The name whose message serves if `name` has none. */
  readonly inheritsFrom?: string;
  readonly params: Params;
  /** `code`, `message` and `payload` are the options of this use. */
  readonly code?: string;
  readonly message?: string;
  readonly payload?: unknown;
  /** The finished message, from another library. It is no template. */
  readonly text?: string;
  /** The definition's message, which an application's catalogue may replace. */
  readonly defaultMessage?: string;
  /** The paths of the fields that it reads. Start-up verifies them, and messages show their labels. */
  readonly siblings?: readonly string[];
  /** Picks among messages such as `size.text.min`. */
  readonly variant?: (value: unknown) => string | undefined;
}

export type Test = (value: never, prepared: never, context: RuleContext) => boolean;

export type TestTable = Partial<Record<Kind, Test>>;

/** A compiled rule, or list of rules, for one value. */
export type Judge = (value: unknown, run: Run, place: Place) => Outcome;

/** A compiled schema. If it accepts the value, it goes on with its output. */
export type Parse = (value: unknown, run: Run, place: Place, next: (output: unknown) => Outcome) => Outcome;

/** What a combining rule may ask of the engine while it is compiled. */
export interface JudgeScope {
  /** The rule stands on a class or parameter, so the fields that it names are the value's own, not its siblings. */
  readonly onWholeObject: boolean;
  /** Only a pass or a failure counts; no violation will be shown. */
  readonly asCondition: boolean;
  /** Any of those fields may be left out. */
  readonly partial: boolean;
  /** The presence rules (`Omittable`, `Nullable`) that stand beside it. */
  readonly allowances: readonly RuleNode[];
  readonly foreign: ForeignOptions;
  /** Checks an object by the rules of whatever class it has. */
  readonly checkObject: Judge;
  /** Its groups are asked for. A part that is not active neither holds nor fails: it is not there. */
  isActive(rule: RuleNode): boolean;
  /** Compiles rules for the same value. */
  compile(rules: readonly RuleNode[]): Judge;
  /** As `compile`, where only a pass or a failure counts and no violation will be shown. */
  compileCondition(rule: RuleNode): Judge;
  /** Compiles rules for another value, of which nothing is known. */
  compileForOther(rules: readonly RuleNode[]): Judge;
}

/** A class, or a function that gives it once all files are loaded. */
export type ClassRef = Class | (() => Class);

/** What `Valid` says of a value's structure. */
export interface Nesting {
  readonly type?: () => unknown;
  readonly record?: boolean;
  readonly union?: { readonly by: string; readonly types: Readonly<Record<string, ClassRef>> };
  readonly convertGroups?: Readonly<Record<string, string>>;
}

/** What a rule says of its property besides checking it. */
export interface Marks {
  readonly omittable?: boolean;
  readonly nullable?: boolean;
  readonly label?: string;
  /** Its header in a file. */
  readonly column?: string;
  readonly sensitive?: boolean;
  readonly override?: boolean;
  readonly trim?: boolean;
  readonly impliesNumber?: boolean;
  readonly order?: number;
  readonly sequence?: readonly string[];
  /** The property is that of a partial copy of this class: left out, it is not looked at. */
  readonly partialOf?: Class;
  readonly dropsDefault?: boolean;
}

export type Behaviour =
  | { readonly kind: 'test'; readonly test: Test | TestTable; readonly prepared: unknown }
  | { readonly kind: 'judge'; readonly build: (scope: JudgeScope, rule: RuleNode) => Judge }
  | { readonly kind: 'valid'; readonly nesting: Nesting }
  // 'each' applies its parts to the items, 'bundle' stands for its parts, and 'marker' checks nothing.
  | { readonly kind: 'each' | 'bundle' | 'marker' };

/** One use of a rule, as the model and the engine read it. */
export interface RuleNode extends Wording {
  readonly behaviour: Behaviour;
  readonly groups: readonly string[];
  readonly parts?: readonly RuleNode[];
  readonly marks?: Marks;
  /** It is asked about `undefined` and `null` rather than making the value required. */
  readonly judgesAbsent?: boolean;
  /** It is about presence, so its own code and message also word the `required` violation. */
  readonly aboutPresence?: boolean;
  /** It looks at no item or field, so it may run before those are checked. */
  readonly shallow?: boolean;
  readonly validator?: ValidatorRef | ValidatorHandle;
  /** For a rule whose output can take the value's place. It may have to wait for it. */
  readonly parser?: (scope: JudgeScope, rule: RuleNode) => Parse;
  /** What a built-in validator or reader needs to know, and violations must not show. */
  readonly settings?: unknown;
  /** Keywords of JSON Schema that hold for every present value that it accepts. */
  readonly schema?: (scope: SchemaScope) => JsonSchema | undefined;
  /** Its parts judge a sibling rather than the value. */
  readonly redirects?: boolean;
  /** It stands on a partial class, so the fields that it reads may be left out. */
  readonly partial?: boolean;
  /** What is wrong with its arguments. Thrown once it is known where the rule stands. */
  readonly mistake?: string;
}
